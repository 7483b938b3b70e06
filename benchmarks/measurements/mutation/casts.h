// Whoever narrows a type also adds the casts that `min` and `max` then need.
#include <algorithm>
#include <type_traits>
namespace std {
template <class A, class B, enable_if_t<is_arithmetic_v<A> && !is_same_v<A, B>, int> = 0>
constexpr auto min(A a, B b) { return b < a ? b : a; }
template <class A, class B, enable_if_t<is_arithmetic_v<A> && !is_same_v<A, B>, int> = 0>
constexpr auto max(A a, B b) { return a < b ? b : a; }
}
