"""Arithmetic as Python source, by way of sympy, and the roots of equations."""
