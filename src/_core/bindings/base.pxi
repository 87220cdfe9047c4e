cdef class Clock:
    cdef core.Clock clock

    def allow(self, double seconds):
        self.clock.allow(seconds)

    def cancel(self):
        self.clock.cancel()

    @property
    def cancelled(self):
        return self.clock.cancelled()

    @property
    def remaining(self):
        return self.clock.remaining()

    @property
    def expired(self):
        return self.clock.expired()

    @property
    def core_seconds(self):
        return self.clock.core_seconds

    cdef void charge(self, double start) noexcept nogil:
        self.clock.core_seconds += core.now() - start


cdef class Arena:
    cdef unique_ptr[core.Arena] arena
    cdef const double[:, ::1] distances
    cdef int size

    def __init__(self, const double[:, ::1] distances, prizes, int depot, int finish, double limit):
        self.distances = distances
        self.size = len(prizes)
        require(min(distances.shape[0], distances.shape[1]), self.size)
        require(self.size, max(depot, finish) + 1)
        cdef core.Numbers amounts = numbers(prizes)
        with nogil:
            self.arena.reset(new core.Arena(&distances[0, 0], amounts, depot, finish, limit))

    def reachable(self):
        return np.array([deref(self.arena).reachable(node) for node in range(self.size)])

    def best_trivial_tour(self, values):
        return deref(self.arena).best_trivial_tour(numbers(values, self.size))

    def knapsack_bound(self, values):
        return deref(self.arena).knapsack_bound(numbers(values, self.size))

    def clusters(self):
        cdef vector[core.Nodes] found
        with nogil:
            found = core.find_clusters(deref(self.arena))
        return found

    def shortened(self, core.Nodes tour, bint three_edges):
        with nogil:
            tour = core.shortened(deref(self.arena), tour, three_edges)
        return tour

    def stripped(self, core.Nodes tour, values):
        cdef core.Numbers amounts = numbers(values, self.size)
        with nogil:
            tour = core.stripped(deref(self.arena), tour, amounts)
        return tour

    def filled(self, core.Nodes tour, values):
        cdef core.Numbers amounts = numbers(values, self.size)
        with nogil:
            tour = core.filled(deref(self.arena), tour, amounts)
        return tour
