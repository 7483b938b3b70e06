# The names of types.py, in C. The build declares Flow, Cost and Wide before this file.
# Only Python's stable ABI may be used here, and so none of the insides of `array`.

from cpython.buffer cimport PyBUF_RECORDS_RO, PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.bytearray cimport PyByteArray_AsString, PyByteArray_FromStringAndSize
from cpython.bytes cimport PyBytes_AsString
from array import array as python_array

cdef extern from *:
    """
    #include <stdlib.h>
    #include <string.h>
    #if defined(__linux__)
    #include <sys/mman.h>
    #endif
    #if defined(__GLIBC__)
    #include <malloc.h>
    #include <sys/resource.h>
    #endif

    /* Huge pages save most page faults, and most TLB misses in a walk over a large graph. */
    static void ask_for_huge_pages(void *block, size_t size) {
    #ifdef MADV_HUGEPAGE
        if (size >= ((size_t)4 << 20)) {
            size_t offset = (size_t)block & 4095;
            madvise((char *)block - offset, size + offset, MADV_HUGEPAGE);
        }
    #endif
    }

    #ifdef _MSC_VER
    #define prefetch(item)
    #else
    #define prefetch __builtin_prefetch
    #endif

    /* A fault for each small page is a quarter of a quick solve. So have malloc take every block
       from one stretch of huge pages, and keep what is freed. Unused, the stretch costs nothing. */
    static void pool_memory(size_t size) {
    #if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
        struct rlimit space, data;
        if (getrlimit(RLIMIT_AS, &space) || space.rlim_cur != RLIM_INFINITY) return;
        if (getrlimit(RLIMIT_DATA, &data) || data.rlim_cur != RLIM_INFINITY) return;
        mallopt(M_ARENA_MAX, 1);
        mallopt(M_MMAP_MAX, 0);
        mallopt(M_TRIM_THRESHOLD, INT_MAX);
        void *volatile stretch = malloc(size);
        if (stretch) ask_for_huge_pages(stretch, size);
        free(stretch);
    #endif
    }

    #define GATHER(type) \\
        for (int64_t k = 0; k < count; k++, item += stride) { \\
            type value; \\
            memcpy(&value, item, sizeof value); \\
            target[k] = (int64_t)value; \\
        }

    static void gather(int64_t *target, const char *item, int64_t count, int64_t stride, int kind) {
        switch (kind) {  /* the size of an item, negative if it has a sign */
            case -1: GATHER(int8_t) break;
            case -2: GATHER(int16_t) break;
            case -4: GATHER(int32_t) break;
            case 1: GATHER(uint8_t) break;
            case 2: GATHER(uint16_t) break;
            case 4: GATHER(uint32_t) break;
            default: GATHER(int64_t)
        }
    }

    static void free_block(PyObject *capsule) { free(PyCapsule_GetPointer(capsule, NULL)); }

    static void *allocate(PyObject *memory, size_t count, size_t size, int cleared) {
        void *block = cleared ? calloc(count ? count : 1, size) : malloc((count ? count : 1) * size);
        if (!block) return PyErr_NoMemory();
        PyObject *capsule = PyCapsule_New(block, NULL, free_block);
        if (!capsule) { free(block); return NULL; }
        ask_for_huge_pages(block, count * size);
        int failed = PyList_Append(memory, capsule);
        Py_DECREF(capsule);
        return failed ? NULL : block;
    }
    """
    ctypedef int Index "int32_t"
    ctypedef Py_ssize_t Long "int64_t"
    ctypedef unsigned long long Word "uint64_t"
    void prefetch(const void *item) nogil
    void gather(Long *target, const char *item, Long count, Long stride, int kind) nogil
    void ask_for_huge_pages(void *block, size_t size)
    void pool_memory(size_t size)
    void *allocate(object memory, size_t count, size_t size, bint cleared) except NULL

cdef struct Arc:
    Index head
    Index mate
    Cost cost
    Flow room
    Flow span

ctypedef bint Flag
ctypedef Arc *ArcRef
ctypedef Arc *Arcs
ctypedef Index *Indices
ctypedef Long *Longs
ctypedef Flow *Flows
ctypedef Cost *Costs
ctypedef Wide *Wides
ctypedef const unsigned char *Text
ctypedef unsigned char *Buffer

cdef inline Flag fits_a_cost(Wide value) noexcept nogil:
    return <Cost>value == value and <Cost>(-value) == -value

cdef class Arena:
    cdef list memory

    def __cinit__(self):
        self.memory = []

    cdef Indices new_indices(self, Long count) except NULL:
        return <Indices>allocate(self.memory, count, sizeof(Index), True)

    cdef Indices new_unset_indices(self, Long count) except NULL:
        return <Indices>allocate(self.memory, count, sizeof(Index), False)

    cdef Flows new_flows(self, Long count) except NULL:
        return <Flows>allocate(self.memory, count, sizeof(Flow), True)

    cdef Costs new_costs(self, Long count) except NULL:
        return <Costs>allocate(self.memory, count, sizeof(Cost), True)

    cdef Wides new_wides(self, Long count) except NULL:
        return <Wides>allocate(self.memory, count, sizeof(Wide), True)

    cdef Arcs new_arcs(self, Long count) except NULL:
        return <Arcs>allocate(self.memory, count, sizeof(Arc), False)

cdef inline object new_column(Long count):
    return python_array("q", (0,)) * count

cdef inline object new_store(Long count):
    block = PyByteArray_FromStringAndSize(NULL, count * sizeof(Long))
    ask_for_huge_pages(PyByteArray_AsString(block), count * sizeof(Long))
    return memoryview(block).cast("q")

cdef inline Longs longs_of(column) except? NULL:
    cdef Py_buffer raw
    PyObject_GetBuffer(column, &raw, PyBUF_SIMPLE)
    cdef Longs items = <Longs>raw.buf
    PyBuffer_Release(&raw)
    return items

cdef inline Text text_of(bytes data) except NULL:
    return <Text>PyBytes_AsString(data)

cdef inline Buffer buffer_of(bytearray data) except NULL:
    return <Buffer>PyByteArray_AsString(data)

cdef inline object column_of_view(view, Long field):
    column = new_column(len(view))
    cdef int kind = -view.itemsize if view.format.islower() else view.itemsize
    cdef Py_buffer raw
    PyObject_GetBuffer(view, &raw, PyBUF_RECORDS_RO)
    cdef Long offset = field * raw.strides[1] if raw.ndim == 2 else 0
    gather(longs_of(column), <const char *>raw.buf + offset, raw.shape[0], raw.strides[0], kind)
    PyBuffer_Release(&raw)
    return column
