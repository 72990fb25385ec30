"""Reading and writing files. Imports the model only."""
