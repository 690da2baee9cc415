"""Telling what a column is for, in any layout: people, a team, a criterion, a score, or none of these."""
