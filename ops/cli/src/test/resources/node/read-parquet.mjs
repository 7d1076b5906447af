// usage: read-parquet.mjs FILE
// Prints each row as JSON.
import { asyncBufferFromFile, parquetReadObjects } from "hyparquet";

const dates = (name, value) => (/(date|_start)$/.test(name) && value !== null ? value.slice(0, 10) : value);

for (const row of await parquetReadObjects({ file: await asyncBufferFromFile(process.argv[2]) })) {
  console.log(JSON.stringify(row, dates));
}
