"""Reading a network: files become schedules of manholes, pipes and outfalls, with every fault."""
