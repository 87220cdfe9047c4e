cdef class Certifier:
    cdef core.Certifier certifier

    def copy(self):
        cdef Certifier twin = Certifier()
        twin.certifier = self.certifier
        return twin

    def add_rows(self, entries, right_sides, bint equations):
        self.certifier.add_rows(sparse(entries), numbers(right_sides), equations)

    def add_columns(self, entries, costs):
        self.certifier.add_columns(sparse(entries), numbers(costs))

    def drop_rows(self, indices):
        self.certifier.drop_rows(integers(indices))

    def drop_columns(self, indices):
        self.certifier.drop_columns(integers(indices))

    def bound(self, double[::1] multipliers, const double[::1] lower, const double[::1] upper, bint ray):
        require(multipliers.shape[0], self.certifier.rows())
        require(min(lower.shape[0], upper.shape[0]), self.certifier.columns())
        reduced_costs = np.empty(self.certifier.columns())
        cdef double[::1] out = reduced_costs
        cdef double bound
        with nogil:
            bound = self.certifier.bound(&multipliers[0], &lower[0], &upper[0], ray, &out[0])
        return bound, reduced_costs


cdef class Simplex:
    cdef unique_ptr[core.Simplex] owner
    cdef core.Simplex* simplex
    cdef Clock clock

    def __init__(self, Clock clock not None):
        self.clock = clock
        self.simplex = new core.Simplex(clock.clock)
        self.owner.reset(self.simplex)

    def copy(self):
        cdef Simplex twin = Simplex(self.clock)
        twin.simplex = new core.Simplex(deref(self.simplex))
        twin.owner.reset(twin.simplex)
        return twin

    def add_columns(self, entries, costs, lower, upper):
        self.simplex.add_columns(sparse(entries), numbers(costs), numbers(lower), numbers(upper))

    def add_rows(self, rows, bint equations):
        self.simplex.add_rows(sparse(rows[0]), numbers(rows[1]), equations)

    def drop_columns(self, indices):
        self.simplex.drop_columns(integers(indices))

    def drop_rows(self, indices):
        self.simplex.drop_rows(integers(indices))

    def set_bounds(self, const int[::1] columns, const double[::1] lower, const double[::1] upper):
        cdef Py_ssize_t index
        for index in range(columns.shape[0]):
            self.simplex.set_bounds(columns[index], lower[index], upper[index])

    def solve(self, double cutoff):
        cdef int outcome
        cdef double start = core.now()
        with nogil:
            outcome = self.simplex.solve(cutoff)
        self.clock.charge(start)
        return outcome

    def probe(self, int iterations, double cutoff):
        cdef double objective, start = core.now()
        with nogil:
            objective = self.simplex.probe(iterations, cutoff)
        self.clock.charge(start)
        return objective

    def point(self):
        return float_array(self.simplex.point())

    def multipliers(self):
        return float_array(self.simplex.multipliers)

    def basic(self):
        cdef int index, columns = self.simplex.columns(), size = columns + self.simplex.rows()
        flags = np.empty(size, np.uint8)
        cdef unsigned char[::1] entries = flags
        for index in range(size):
            entries[index] = self.simplex.is_basic(index)
        return flags[:columns].view(bool), flags[columns:].view(bool)
