-- title: The operating margin of one data year, or ex ante of the three that end with it
-- cite: TOOL07 v01.1, step 2
-- grain: project_id, data_year
-- ruling: tool07-vintage
-- years: Data years that enter it
-- unchecked_years: Those of them that grid_totals does not have
-- operating_margin_t_mwh: EF_grid,OM [t CO2/MWh] The generation-weighted mean; nullable
select
    latest.project_id,
    latest.data_year,
    latest.start_year,
    count(*) as years,
    count(*) - count(totals.data_year) as unchecked_years,
    case
        when count(margins.operating_margin_t_mwh) = count(*)
            then sum(margins.operating_margin_t_mwh * margins.covered_mwh) / sum(margins.covered_mwh)
    end as operating_margin_t_mwh
from {{ ref('grid_data_years') }} as latest
join {{ ref('settings') }} as settings using (project_id)
join {{ ref('grid_operating_margins') }} as margins
    on margins.project_id = latest.project_id
    and margins.start_year
        between latest.start_year - case when settings.vintage = 'ex_ante' then 2 else 0 end and latest.start_year
left join {{ ref('grid_totals') }} as totals on totals.project_id = margins.project_id and totals.data_year = margins.data_year
group by latest.project_id, latest.data_year, latest.start_year
