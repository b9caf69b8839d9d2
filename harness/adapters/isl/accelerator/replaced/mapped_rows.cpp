// How isl copies rows into a larger space, whenever it intersects, composes or reorders.

#include "accelerator/map_function.h"

namespace sdbm::preload {
namespace {

template <class Cell>
void copy_row(Cell* target, Cell* source, const RawColumnMap& columns) {
  for (const auto& [position, sign] : columns.origins()) {
    if (sign == 0) {
      clear(*target);
    } else {
      copy_cell(*target, source[position], sign < 0);
    }
    ++target;
  }
}

/// Gives `target` the rows and divisions of `source`, each column where `columns` puts it. False if
/// isl has no room for one, which it has then reported.
template <class Cell>
bool append_mapped_rows(isl_basic_map* target, const RawBasicMap& source,
                        const RawColumnMap& columns) {
  const auto cells = [](void* row) { return static_cast<Cell*>(row); };
  for (void* row : std::span(source.equality_rows, source.equalities)) {
    const int place = isl<Cell>.isl_basic_map_alloc_equality(target);
    if (place < 0) return false;
    copy_row(cells(raw(target).equality_rows[place]), cells(row), columns);
  }
  for (void* row : std::span(source.inequality_rows, source.inequalities)) {
    const int place = isl<Cell>.isl_basic_map_alloc_inequality(target);
    if (place < 0) return false;
    copy_row(cells(raw(target).inequality_rows[place]), cells(row), columns);
  }
  for (void* row : std::span(source.division_rows, source.locals)) {
    const int place = isl<Cell>.isl_basic_map_alloc_div(target);
    if (place < 0) return false;
    Cell* division = cells(raw(target).division_rows[place]);
    copy_cell(*division, *cells(row));
    copy_row(division + 1, cells(row) + 1, columns);
  }
  return true;
}

/// Takes all three arguments.
template <class Cell>
struct AddMappedRows
    : Replaces<AddMappedRows<Cell>, isl_basic_map*(isl_basic_map*, isl_basic_map*, RawColumnMap*)> {
  static constexpr const char* kName = "isl_basic_map_add_constraints_dim_map";

  static bool applies(isl_basic_map* target, isl_basic_map* source, const RawColumnMap* columns) {
    return target != nullptr && source != nullptr && columns != nullptr && target != source;
  }
  static isl_basic_map* stand_in(isl_basic_map* target, isl_basic_map* source,
                                 RawColumnMap* columns) {
    if (!applies(target, source, columns))
      return AddMappedRows::ask_original(target, source, columns);
    if (!append_mapped_rows<Cell>(target, raw(source), *columns))
      target = isl<Cell>.isl_basic_map_free(target);
    isl<Cell>.isl_dim_map_free(columns);
    isl<Cell>.isl_basic_map_free(source);
    return target;
  }
  static isl_basic_map* compare(Finding& finding, isl_basic_map* target, isl_basic_map* source,
                                RawColumnMap* columns) {
    const Holding conduct(call_state.conduct, Conduct::originals);
    ImageBuffer image;
    const auto append_state = [&image](isl_basic_map* map) {
      image.push_back(raw(map).flags);
      append_rows<Cell>(image, raw(map));
    };
    if (applies(target, source, columns) && !raw<Cell>(raw(target).context).stops_within(0)) {
      const Uncounted<Cell> uncounted(raw(target).context);
      const Owned<Cell, isl_basic_map> twin = bare_copy<Cell>(target, ~0U);
      finding.answered = twin && append_mapped_rows<Cell>(twin.get(), raw(source), *columns);
      if (finding.answered) append_state(twin.get());
    }
    const std::size_t middle = image.size();
    target = AddMappedRows::original(target, source, columns);
    if (!finding.answered || target == nullptr) return target;
    append_state(target);
    if (!std::ranges::equal(image.view(0, middle), image.view(middle)))
      finding.disagreement = unequal_images_case(image.view(0, middle), image.view(middle));
    return target;
  }
  static void self_test(Trial<Cell>& trial) {
    Owned<Cell, isl_basic_map> source(trial.map("{ [a] -> [b] : a mod 3 = 1 and 2a <= b <= 9 }"));
    auto columns =
        bridge::own(isl<Cell>.isl_dim_map_alloc(trial.context(), 4), isl<Cell>.isl_dim_map_free);
    if (!trial.expect(columns && raw(source.get()).columns() == 4 && columns->size == 5)) return;
    // From (a, b, local) to (-b, nothing, -a, local).
    isl<Cell>.isl_dim_map_range(columns.get(), 0, 2, 1, -1, 2, -1);
    isl<Cell>.isl_dim_map_range(columns.get(), 3, 1, 2, 1, 1, 1);
    const auto origins = columns->origins();
    if (!trial.expect(origins[1].position == 2 && origins[1].sign == -1 && origins[2].sign == 0))
      return;
    isl_basic_map* target = isl<Cell>.isl_basic_set_alloc(trial.context(), 0, 3, 1, 2, 4);
    isl<Cell>.isl_basic_map_free(
        trial.template run<AddMappedRows>(target, source.release(), columns.release()));
  }
};

}  // namespace

template <class Cell>
void replace_mapped_rows(Catalogue<Cell>& catalogue) {
  catalogue.template add<AddMappedRows<Cell>>();
}
SDBM_FOR_BOTH_CELLS(replace_mapped_rows);

}  // namespace sdbm::preload
