#pragma once

namespace sdbm::harness {

/// From now on SIGINT, SIGTERM and SIGHUP only set a flag, so that a long run can write what it
/// has. Another signal, a second or more later, ends the program at once.
void catch_interrupts();
bool interrupted();

}  // namespace sdbm::harness
