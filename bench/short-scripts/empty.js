// What Node itself takes to run a module.
