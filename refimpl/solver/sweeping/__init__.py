"""The dynamic programmes over the periods. All is in exact integers, on the standard library."""
