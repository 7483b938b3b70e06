// Ends in the way that its argument names.
#include <string>
int deep(volatile int *above) { volatile int here[100] = {*above}; return deep(here) + here[0]; }
int main(int count, char **words) {
    volatile int zero = count - 2, *volatile nowhere = nullptr;
    std::string way = words[1];
    return way == "stack" ? deep(&zero) : way == "divide" ? count / zero : *nowhere;
}
