import { loadTable } from "forcings";

await loadTable(process.argv[2]);
