// Stands in for gcc's header, which takes seconds to compile. It has what the tests' snippets use.
// The folder's name makes mcmf take it for a system header.
#include <algorithm>
#include <cassert>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <queue>
#include <tuple>
#include <vector>
