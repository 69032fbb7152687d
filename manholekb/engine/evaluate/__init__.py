"""The reference evaluation, step by step, with limits and a status for any number of rows."""
