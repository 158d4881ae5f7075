// In NetCDF-4, variables and dimensions lie in groups. We call each by its path, such as "surface/tas".

export function baseName({ name }: { name: string }): string {
  return name.slice(name.lastIndexOf("/") + 1);
}

/**
 * What a name means to the variable `from` (CF conventions, 2.7). It is sought in that variable's group, then in the
 * groups around it, and then anywhere, if only one group has it.
 */
export function named<Item extends { name: string }>(
  items: readonly Item[],
  reference: string,
  from = "",
): Item | undefined {
  const groups = from.split("/").slice(0, -1);
  for (let depth = groups.length; depth >= 0; depth--) {
    const path = reference.startsWith("/") ? [] : groups.slice(0, depth);
    for (const step of reference.split("/")) {
      if (step === "..") path.pop();
      else if (step !== "" && step !== ".") path.push(step);
    }
    const wanted = path.join("/");
    const found = items.find(({ name }) => name === wanted);
    if (found) return found;
  }
  const elsewhere = items.filter((item) => baseName(item) === reference);
  return elsewhere.length === 1 ? elsewhere[0] : undefined;
}
