// Each loop of a solution is wrapped in a `Loop`. The program then prints, on stderr, the lines of
// the innermost loop that it did not leave between two looks, half a second of CPU time apart.
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <sys/time.h>

namespace loops {
enum { DEEPEST = 1 << 16 };
struct Entry { long serial; int first, last; };
volatile Entry open[DEEPEST];
volatile long depth, serial, serial_at_first_look = -1;

struct Loop {
    Loop(int first, int last) {
        volatile Entry &entry = open[depth % DEEPEST];
        entry.serial = ++serial, entry.first = first, entry.last = last, depth = depth + 1;
    }
    ~Loop() { depth = depth - 1; }
};

void look(int) {
    if (serial_at_first_look < 0) return void(serial_at_first_look = serial);
    for (long k = depth; k--;)
        if (open[k].serial <= serial_at_first_look) {
            fprintf(stderr, "%d %d\n", open[k].first, open[k].last);
            break;
        }
    _Exit(0);
}

__attribute__((constructor)) void start() {
    const itimerval period = {{0, 500000}, {0, 500000}};
    signal(SIGPROF, look), setitimer(ITIMER_PROF, &period, nullptr);
}
}  // namespace loops
