import { renamingChangesNothing } from "../support/hygiene";

export default renamingChangesNothing();
