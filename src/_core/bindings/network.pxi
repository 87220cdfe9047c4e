cdef class Network:
    cdef unique_ptr[core.Network] network
    cdef const double[:, ::1] distances
    cdef int size

    def __init__(self, const double[:, ::1] distances, bint directed, int depot, int finish, double limit):
        self.distances = distances
        self.size = distances.shape[0]
        require(distances.shape[1], self.size)
        require(self.size, max(depot, finish) + 1)
        with nogil:
            self.network.reset(new core.Network(&distances[0, 0], self.size, directed, depot, finish, limit))

    def reachable(self):
        return np.array([deref(self.network).reachable(node) for node in range(self.size)])

    def best_trivial_tour(self, values):
        return deref(self.network).best_trivial_tour(numbers(values, self.size))

    def knapsack_bound(self, values):
        return deref(self.network).knapsack_bound(numbers(values, self.size))

    def substitutes(self):
        return deref(self.network).substitutes()

    def checkerboard(self):
        return core.checkerboard(deref(self.network))

    def clusters(self):
        cdef vector[core.Nodes] found
        with nogil:
            found = core.find_clusters(deref(self.network))
        return found

    def stripped(self, core.Nodes tour, values):
        cdef core.Numbers amounts = numbers(values, self.size)
        with nogil:
            tour = core.stripped(deref(self.network), tour, amounts)
        return tour
