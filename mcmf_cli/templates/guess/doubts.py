"""A guess's doubt is the sum of these terms. The guess with the least doubt is tried first."""

# For each parameter of the function that adds an arc
UNKNOWN_NUMBER = 1  # its name does not say whether it is the capacity or the cost
SWAPPED_NUMBER = 2  # its name says that it is the other one
COST_FIRST = 1  # most people put the capacity first

# For each parameter of any other function
UNKNOWN_ROLE = 2  # its name does not say that it is this size, terminal or amount
ZERO_PASSED = 3  # it gets 0, for want of a better idea
TRUE_PASSED = 1  # a flag is more often off
AMOUNT_BY_REFERENCE = 1  # such a parameter is more often a result
SINK_FIRST = 1  # the source comes first almost always

# For a function
UNKNOWN_ADDER = 2  # it has no usual name
NO_REVERSE_ARC = 1  # it seems to add one direction only, and nothing adds the other
RECORD_AS_ADDER = 2  # there is no adder, only a list of arcs
VAGUE_SOLVER = 1  # its name, such as `dinic` or `work`, may be that of a helper
UNKNOWN_SOLVER = 3  # it has no usual name
CALLED_SOLVER = 3  # besides, another method calls it, so it is probably a helper
LOOP_AS_SOLVER = 4  # there is no solver, only a loop inside another function
FINISH_CALLED = 1  # few classes need a `build()` after their arcs
HELPER_CLASS = 4  # another class with an adder is built on this one

# For the way to give supplies
OTHER_SIGN = 2  # a `supply` is passed as a demand, or a `demand` as a supply
NO_DEMAND_CALL = 1  # one call takes both signs, though there is one for each
SUPPLY_FIELD = 1  # a call is safer than a field

# For the whole guess
OUR_TYPES = 1  # we chose `long long` as a template argument
NARROW_TYPES = 3  # we chose `int`, for code that does not build with that
NO_TERMINALS = 3  # the solver is told no source and sink, and no supplies
NO_SUPPLIES = 1  # of two ways to call the code, the one that tests more comes first
NO_LOWER_BOUNDS = 1  # likewise
NO_SIZE = 1  # nothing is told the number of vertices
