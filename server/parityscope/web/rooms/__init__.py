"""Rooms, in which an audience follows a speaker."""
