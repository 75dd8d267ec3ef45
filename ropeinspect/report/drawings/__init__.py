"""Nomographs and stress pictures, as vectors."""
