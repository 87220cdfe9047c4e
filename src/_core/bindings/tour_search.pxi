cdef class TourOracle(Oracle):
    cdef core.TourOracle* tours
    cdef Network network

    def __init__(self, Network network not None, Clock clock not None, unsigned long long seed):
        self.network, self.clock = network, clock
        self.tours = new core.TourOracle(deref(network.network), clock.clock, seed)
        self.oracle.reset(self.tours)


cdef class SolutionPool:
    cdef unique_ptr[core.SolutionPool] pool
    cdef Network network
    cdef Clock clock

    def __init__(self, Network network not None, Clock clock not None, int capacity):
        self.network, self.clock = network, clock
        self.pool.reset(new core.SolutionPool(deref(network.network), clock.clock, capacity))

    def __len__(self):
        return deref(self.pool).size()

    def add(self, reply):
        deref(self.pool).add(reply.nodes)

    def add_variations(self, reply, values):
        cdef core.Nodes tour = reply.nodes
        cdef core.Numbers amounts = numbers(values, self.network.size)
        cdef double start = core.now()
        with nogil:
            deref(self.pool).add_variations(tour, amounts)
        self.clock.charge(start)

    def find_heuristic_follower_solution(self, values, double threshold):
        cdef core.Numbers amounts = numbers(values, self.network.size)
        cdef core.Reply reply
        cdef double start = core.now()
        with nogil:
            reply = deref(self.pool).find_heuristic_follower_solution(amounts, threshold)
        self.clock.charge(start)
        return reply_of(reply)

    def estimate_objective(self, values, int first):
        cdef core.Numbers amounts = numbers(values, self.network.size)
        cdef core.Reply reply
        cdef double start = core.now()
        with nogil:
            reply = deref(self.pool).estimate_objective(amounts, first)
        self.clock.charge(start)
        return reply_of(reply)
