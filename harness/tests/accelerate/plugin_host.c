// Usage: plugin_host keep|close|deep|global PLUGIN...

#define _GNU_SOURCE
#include <dlfcn.h>
#include <string.h>

int main(int argc, char** argv) {
  int flags = RTLD_LAZY;
  if (strcmp(argv[1], "deep") == 0) flags = RTLD_NOW | RTLD_DEEPBIND;
  if (strcmp(argv[1], "global") == 0) flags = RTLD_LAZY | RTLD_GLOBAL;
  for (int k = 2; k < argc; ++k) {
    void* plugin = dlopen(argv[k], flags);
    if (plugin == NULL) return 1;
    void* (*make_context)(void) = (void* (*)(void))dlsym(plugin, "make_context");
    void (*use_context)(void*) = (void (*)(void*))dlsym(plugin, "use_context");
    use_context(make_context());
    if (strcmp(argv[1], "close") == 0) dlclose(plugin);
  }
  return 0;
}
