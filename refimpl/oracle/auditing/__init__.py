"""Hunts for a fault in another solver, and shrinks each one that it finds."""
