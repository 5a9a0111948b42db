# The geoleash program.
