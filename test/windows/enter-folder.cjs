// Wine cannot start a process in a folder on a share, but a process can move there.
process.chdir(process.env.SPECIMEN_TEST_FOLDER);
