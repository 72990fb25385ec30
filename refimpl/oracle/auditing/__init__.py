"""Hunts for a fault in another solver, and shrinks each one that it finds.

A *question* is one input that the solver is sent. A `Form` knows one kind of question: how to draw,
send, judge, shrink and save it. The forms are in `plans`, `covers` and `statements`, and all else
here serves any of them.
"""
