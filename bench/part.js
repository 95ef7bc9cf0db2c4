// Runs one benchmark in a process of its own, so that none inherits another's heap.
const [name, size] = process.argv.slice(2);
const { measure } = await import(`./${name}.js`);
console.log(JSON.stringify(await measure(Number(size))));
