/** Each call gives the next of `stem`, `stem2`, `stem3` and so on that passes `isFree`. */
export function freshNames(stem: string, isFree: (name: string) => boolean): () => string {
  let count = 0;
  return () => {
    let name: string;
    do name = ++count === 1 ? stem : `${stem}${count}`;
    while (!isFree(name));
    return name;
  };
}
