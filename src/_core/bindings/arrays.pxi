# Copies between NumPy arrays and C++ vectors.

cdef int require(Py_ssize_t size, Py_ssize_t least) except -1:
    if size < least:
        raise ValueError(f"an array has {size} entries, and needs {least}")
    return 0


cdef core.Numbers numbers(const double[::1] array, Py_ssize_t least=0) except *:
    require(array.shape[0], least)
    cdef core.Numbers vector_
    if array.shape[0]:
        vector_.assign(&array[0], &array[0] + array.shape[0])
    return vector_


cdef vector[int] integers(const int[::1] array) except *:
    cdef vector[int] vector_
    if array.shape[0]:
        vector_.assign(&array[0], &array[0] + array.shape[0])
    return vector_


cdef core.Sparse sparse(entries) except *:
    cdef core.Sparse matrix
    matrix.starts = integers(entries[0])
    matrix.indices = integers(entries[1])
    matrix.values = numbers(entries[2])
    return matrix


cdef object array_of(const void* data, size_t size, dtype):
    array = np.empty(size, dtype)
    cdef unsigned char[::1] raw
    if size:
        raw = array.view(np.uint8)
        memcpy(&raw[0], data, raw.shape[0])
    return array


cdef object float_array(const core.Numbers& vector_):
    return array_of(vector_.const_data(), vector_.size(), np.float64)


cdef tuple sparse_arrays(const core.Sparse& matrix):
    return (
        array_of(matrix.starts.const_data(), matrix.starts.size(), np.int32),
        array_of(matrix.indices.const_data(), matrix.indices.size(), np.int32),
        float_array(matrix.values),
    )


cdef object row_arrays(const core.Rows& rows):
    if rows.right_sides.empty():
        return None
    return sparse_arrays(rows.entries), float_array(rows.right_sides)
