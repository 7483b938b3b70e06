// Ends in the way that its argument names. Wine gives a real stack overflow no status of its own.
#include <string>
int main(int count, char **words) {
    volatile int zero = count - 2, *volatile nowhere = nullptr;
    std::string way = words[1];
    return way == "stack" ? int(0xC00000FD) : way == "divide" ? count / zero : *nowhere;
}
