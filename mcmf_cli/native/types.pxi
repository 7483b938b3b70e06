# The names of types.py, in C. The build declares Flow, Cost and Wide before this file.

from cpython cimport array as cpython_array
from cpython.bytearray cimport PyByteArray_AS_STRING
from cpython.bytes cimport PyBytes_AS_STRING
from array import array as python_array

cdef extern from *:
    """
    #if defined(__linux__)
    #include <sys/mman.h>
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

    static void free_block(PyObject *capsule) { free(PyCapsule_GetPointer(capsule, NULL)); }

    static void *allocate(PyObject *memory, size_t count, size_t size) {
        void *block = calloc(count ? count : 1, size);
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
    ctypedef long Long "int64_t"
    void ask_for_huge_pages(void *block, size_t size)
    void *allocate(object memory, size_t count, size_t size) except NULL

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
ctypedef list Memory

cdef inline Indices new_indices(memory, Long count) except NULL:
    return <Indices>allocate(memory, count, sizeof(Index))

cdef inline Flows new_flows(memory, Long count) except NULL:
    return <Flows>allocate(memory, count, sizeof(Flow))

cdef inline Costs new_costs(memory, Long count) except NULL:
    return <Costs>allocate(memory, count, sizeof(Cost))

cdef inline Wides new_wides(memory, Long count) except NULL:
    return <Wides>allocate(memory, count, sizeof(Wide))

cdef inline Arcs new_arcs(memory, Long count) except NULL:
    return <Arcs>allocate(memory, count, sizeof(Arc))

cdef inline object new_column(Long count):
    cdef cpython_array.array column = cpython_array.clone(python_array("q"), count, False)
    ask_for_huge_pages(column.data.as_voidptr, count * sizeof(Long))
    return column

cdef inline object resize_column(cpython_array.array column, Long count):
    cpython_array.resize(column, count)
    ask_for_huge_pages(column.data.as_voidptr, count * sizeof(Long))

cdef inline Longs longs_of(cpython_array.array column) noexcept:
    return <Longs>column.data.as_voidptr

cdef inline Text text_of(bytes data) noexcept:
    return <Text>PyBytes_AS_STRING(data)

cdef inline Buffer buffer_of(bytearray data) noexcept:
    return <Buffer>PyByteArray_AS_STRING(data)

