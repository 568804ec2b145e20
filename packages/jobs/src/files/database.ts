// A module of its own, so that a bundle loads the database code only when a job needs it.
export { openDatabase, saveToDatabase } from "@mlee/database";
