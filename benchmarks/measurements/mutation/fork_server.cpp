// Linked into a solution, this runs its `main` once for each request, in a fork. That takes a
// fraction of the time of a new process. A request is the CPU time allowed, in tenths of a second.
// The reply is 0 for exit code 0, 1 for a time-out and 2 for any other end.
#include <csignal>
#include <cstdlib>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

__attribute__((constructor(101))) static void serve() {
    const int requests = atoi(getenv("REQUESTS")), replies = atoi(getenv("REPLIES"));
    const rlimit memory = {2UL << 30, 2UL << 30}, output = {1UL << 24, 1UL << 24}, none = {0, 0};
    setrlimit(RLIMIT_AS, &memory), setrlimit(RLIMIT_FSIZE, &output), setrlimit(RLIMIT_CORE, &none);
    for (char tenths; read(requests, &tenths, 1) == 1;) {
        if (fork() == 0) {
            const itimerval limit = {{0, 0}, {tenths / 10, tenths % 10 * 100000}};
            setitimer(ITIMER_PROF, &limit, nullptr);
            return;
        }
        int status;
        wait(&status);
        const char reply = !status ? 0 : WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF ? 1 : 2;
        if (write(replies, &reply, 1) != 1) break;
    }
    _exit(0);
}
