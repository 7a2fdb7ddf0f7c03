"""Physics that belongs to no regulator: power, duty, density and distance."""
