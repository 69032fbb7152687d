"""Reporting on a network: its verdict, tables, plan, profiles and workings."""
