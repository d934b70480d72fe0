-- title: The tables add up to their publisher's totals
-- cite: TOOL07 v01.1, section III
-- grain: project_id, data_year
-- note: A ten-thousandth is allowed for the rounding of a published total.
-- check: grid-totals-differ
-- message: For {data_year}, grid_totals gives {stated:,.0f} as `{field}`, but the tables add up to {found:,.0f}. Look for a
--   missing, repeated or blank row, a misspelt year or a wrong unit.
-- field: The first total that differs; nullable
-- stated: That total; nullable
-- found: What the tables give; nullable
select
    totals.project_id,
    totals.data_year,
    totals.file,
    totals.line,
    case
        when abs(coalesce(grid.total_mwh, 0) - totals.generation_mwh) > totals.generation_mwh / 10000 then 'generation'
        when abs(coalesce(imports.imported_mwh, 0) - totals.imports_mwh) > totals.imports_mwh / 10000 then 'imports'
        when coalesce(counts.units, 0) <> totals.unit_count then 'units'
        when coalesce(counts.cdm_units, 0) <> totals.cdm_count then 'cdm_units'
        when abs(grid.total_t - totals.co2_t) > totals.co2_t / 10000 then 'co2'
    end as field,
    case
        when field = 'generation' then totals.generation_mwh
        when field = 'imports' then totals.imports_mwh
        when field = 'units' then totals.unit_count
        when field = 'cdm_units' then totals.cdm_count
        when field = 'co2' then totals.co2_t
    end as stated,
    case
        when field = 'generation' then coalesce(grid.total_mwh, 0)
        when field = 'imports' then coalesce(imports.imported_mwh, 0)
        when field = 'units' then coalesce(counts.units, 0)
        when field = 'cdm_units' then coalesce(counts.cdm_units, 0)
        when field = 'co2' then grid.total_t
    end as found,
    field is null as passed
from {{ ref('grid_totals') }} as totals
left join {{ ref('grid_generation') }} as grid using (project_id, data_year)
left join {{ ref('grid_imports') }} as imports using (project_id, data_year)
left join {{ ref('grid_unit_counts') }} as counts using (project_id, data_year)
