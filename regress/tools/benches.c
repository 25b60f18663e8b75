// A library holds only the Verilated models and their thin wrappers. It finds Verilator's runtime
// and the analog model in this program, which saves most of the time that compiling would take.
#include "tools/benches.h"

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/text.h"
#include "io/embedded.h"
#include "io/output.h"
#include "measure/parallel.h"
#include "tools/tool.h"

#define VERILATE                                                                                   \
  "verilator --cc --assert --trace-fst --timescale-override 1ns/1ns -Wno-fatal -Wno-lint "         \
  "-Wno-style --x-initial unique"
#define OUR_MODULES                                                                                \
  "tb/trim/pb_trim_choice.sv rtl/pb_trim_thesis.v rtl/pb_trim_article.v rtl/pb_ripple_counter.v"
#define COMPILE                                                                                    \
  "c++ -std=gnu++20 -O1 -fPIC -fvisibility=hidden -w -c -DPB_FST_ONLY -DVL_TIME_CONTEXT "          \
  "-include tb/common/simulator_output.h -Itb -Imodel -Imodel/include -Idpi/common -Idpi/sense "   \
  "-Iverilator/include -Iverilator/include/vltstd"

const pb_benches pb_built_in_benches = {pb_sense_bench_create, pb_trim_bench_create};

static const struct {
  const char *prefix, *arguments, *wrapper;
} models[] = {
    {"Vtrim", "--no-timing --top pb_trim_tb tb/trim/pb_trim_tb.sv", "trim/trim_bench.cpp"},
    {"Vsense_fst",
     "--timing --top pb_sense_tb tb/sense/pb_sense_tb.sv dpi/sense/pb_sense_core.sv "
     "rtl/pb_sense_logic.v rtl/pb_cmp_latch.v rtl/pb_sr_latch.v rtl/pb_gain_reg.v",
     "sense/sense_bench.cpp"},
};

typedef struct {
  const pb_workshop *workshop;
  const char *job;
  size_t model_count;
  uint64_t hash;
  pb_error errors[PB_COUNT(models)];
} build;

// FNV-1a.
static void hash_text(uint64_t *hash, const char *text) {
  do
    *hash = (*hash ^ (unsigned char)*text) * UINT64_C(1099511628211);
  while (*text++);
}

static bool check_verilator(const pb_workshop *workshop, pb_error *error) {
  char *version = pb_tool_run(workshop, error, "verilator --version");
  bool ok = version && (strstr(version, " " PB_VERILATOR_VERSION " ") ||
                        PB_FAIL_SYSTEM(error,
                                       "this program was built with Verilator " PB_VERILATOR_VERSION
                                       ", and finds %s; build it again",
                                       pb_trim_text(version)));
  free(version);
  return ok;
}

// The user may have a module named pb_sync too, so our timer gets a copy under another name.
static bool prepare(const pb_workshop *workshop, const char *job, pb_error *error) {
  pb_path link = pb_workshop_path(workshop, "verilator");
  if (symlink(PB_VERILATOR_ROOT, link.text) != 0 && errno != EEXIST)
    return PB_FAIL_SYSTEM(error, "%s: %s", link.text, strerror(errno));
  char both[8192], name[256];
  snprintf(both, sizeof both, "%s%s", pb_embedded_text("rtl/pb_refractory.v"),
           pb_embedded_text("rtl/pb_sync.v"));
  snprintf(name, sizeof name, "%s/timer.v", job);
  char *timer = pb_replace_all(both, "pb_sync", "pb_timer_sync");
  bool ok = timer ? pb_workshop_write(workshop, name, timer, error)
                  : PB_FAIL_SYSTEM(error, "out of memory");
  free(timer);
  return ok;
}

static int is_generated_code(const struct dirent *entry) {
  return pb_ends_with(entry->d_name, ".cpp") || pb_ends_with(entry->d_name, ".h");
}

// Hashes a model's files, and includes them all in one, which compiles fastest.
static bool gather(build *state, size_t model, pb_error *error) {
  pb_path folder = pb_workshop_path(state->workshop, "%s/%s", state->job, models[model].prefix);
  struct dirent **entries;
  int count = scandir(folder.text, &entries, is_generated_code, alphasort);
  if (count < 0)
    return PB_FAIL_SYSTEM(error, "Verilator wrote nothing to %s", folder.text);
  FILE *unit = fopen(pb_workshop_path(state->workshop, "%s/%zu.cpp", state->job, model).text, "we");
  bool ok = unit || PB_FAIL_SYSTEM(error, "cannot write in %s", folder.text);
  for (int i = 0; i < count; free(entries[i++])) {
    const char *name = entries[i]->d_name;
    pb_path path =
        pb_workshop_path(state->workshop, "%s/%s/%s", state->job, models[model].prefix, name);
    char *text = ok ? pb_read_whole_file(path.text, error) : NULL;
    ok = text != NULL;
    if (ok)
      hash_text(&state->hash, text);
    if (ok && pb_ends_with(name, ".cpp"))
      fprintf(unit, "#include \"%s\"\n", name);
    free(text);
  }
  free(entries);
  if (unit) {
    fprintf(unit, "#include \"%s\"\n", models[model].wrapper);
    fclose(unit);
  }
  return ok;
}

static bool verilate(build *state, const char *sources, pb_error *error) {
  hash_text(&state->hash, PB_VERILATOR_VERSION COMPILE);
  for (const pb_embedded_file *file = pb_embedded_files; file->name; file++)
    hash_text(&state->hash, file->text);
  for (size_t i = 0; i < state->model_count; i++)
    if (!pb_succeeded(pb_tool_run(
            state->workshop, error,
            VERILATE " --prefix %s --Mdir %s/%s %s " OUR_MODULES " %s/timer.v %s", models[i].prefix,
            state->job, models[i].prefix, models[i].arguments, state->job, sources)) ||
        !gather(state, i, error))
      return false;
  return true;
}

static bool compile_model(void *context, size_t model, size_t worker) {
  (void)worker;
  build *state = context;
  return pb_succeeded(pb_tool_run(state->workshop, &state->errors[model],
                                  COMPILE " -I%s/%s %s/%zu.cpp -o %s/%zu.o", state->job,
                                  models[model].prefix, state->job, model, state->job, model));
}

static bool compile(build *state, pb_error *error) {
  const char *job = state->job;
  if (!pb_parallel_for(state->model_count, state->model_count, compile_model, state)) {
    *error = state->errors[state->errors[0].status == PB_OK];
    return false;
  }
  char objects[1024] = "";
  for (size_t i = 0, used = 0; i < state->model_count; i++, used = strlen(objects))
    snprintf(objects + used, sizeof objects - used, " %s/%zu.o", job, i);
  return pb_succeeded(
      pb_tool_run(state->workshop, error, "c++ -shared -o %s/benches.so%s", job, objects));
}

// "" if there is nowhere to keep it.
static pb_path cache_path(uint64_t hash) {
  const char *shared = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
  pb_path path = {""};
  if (shared && *shared == '/')
    snprintf(path.text, sizeof path.text, "%s/pacebench", shared);
  else if (home && *home == '/')
    snprintf(path.text, sizeof path.text, "%s/.cache/pacebench", home);
  if (!pb_make_folder(path.text, NULL))
    return (pb_path){""};
  size_t used = strlen(path.text);
  snprintf(path.text + used, sizeof path.text - used, "/%016" PRIx64 ".so", hash);
  return path;
}

// The cache only saves time, so a failure here is none of the run's.
static void store(const char *library, const char *cached) {
  pb_output copy = {0};
  FILE *file = fopen(library, "rbe");
  if (file && pb_output_open(&copy, cached, NULL)) {
    char block[1 << 16];
    for (size_t count; (count = fread(block, 1, sizeof block, file)) > 0;)
      fwrite(block, 1, count, copy.file);
    if (!ferror(file))
      pb_output_commit(&copy, NULL);
  }
  pb_output_discard(&copy);
  if (file)
    fclose(file);
}

// It stays loaded until the program ends.
static bool load(const char *path, pb_benches *benches) {
  void *library = *path ? dlopen(path, RTLD_NOW | RTLD_LOCAL) : NULL;
  if (!library)
    return false;
  *(void **)&benches->trim = dlsym(library, "pb_trim_bench_create");
  *(void **)&benches->sense = dlsym(library, "pb_sense_bench_create");
  return benches->trim != NULL;
}

bool pb_benches_build(const pb_workshop *workshop, const char *job, const char *sources,
                      bool pins_only, pb_benches *benches, pb_error *error) {
  build state = {.workshop = workshop,
                 .job = job,
                 .model_count = pins_only ? 1 : PB_COUNT(models),
                 .hash = UINT64_C(14695981039346656037)};
  if (!check_verilator(workshop, error) || !prepare(workshop, job, error) ||
      !verilate(&state, sources, error))
    return false;
  pb_path cached = cache_path(state.hash), fresh = pb_workshop_path(workshop, "%s/benches.so", job);
  if (load(cached.text, benches))
    return true;
  if (!compile(&state, error))
    return false;
  if (!load(fresh.text, benches))
    return PB_FAIL_SYSTEM(error, "cannot load the compiled bench: %s", dlerror());
  store(fresh.text, cached.text);
  return true;
}
