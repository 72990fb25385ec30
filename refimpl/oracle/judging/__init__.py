"""Judges another program's answer by what must hold, never by equality with ours."""
