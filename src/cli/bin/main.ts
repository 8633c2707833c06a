#!/usr/bin/env node
// The build gives the commands a file of their own, which is loaded only when it is first used, and so through its cache.
import { runCommand } from "./commands";
import { useCodeCache } from "./code-cache";

const renewCodeCache = useCodeCache();
runCommand(renewCodeCache);
