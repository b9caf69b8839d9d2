# shellcheck shell=bash
# The operations that each kind of bundled recording keeps, for `sdbm record --op`.

ops_of_kind() {
  case $1 in
    questions) echo is_empty,is_subset,is_equal ;;
    operations)
      echo coalesce,complement,gist,lexmax,lexmin,maximize,minimize,project,remove_redundant,subtract ;;
    sets) echo "$(ops_of_kind questions),$(ops_of_kind operations)" ;;
    relations)
      printf %s apply,apply_range,apply_domain,reverse,domain,image,deltas,is_single_valued, \
        intersect_domain,intersect_range,domain_product,range_product,domain_factor_range, \
        range_factor_domain ;;
    *) echo "there is no kind of recording named $1" >&2; return 2 ;;
  esac
}
