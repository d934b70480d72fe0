-- title: The load duration curve, in bands of one hundredth of the peak
-- cite: TOOL07 v01.1, step 3 (b) i
-- grain: project_id, data_year, band
-- note: Summing by band first keeps the area under the curve from pairing every hour with every other.
-- hours: Hours with a load in this band
-- load_mwh: [MWh] Their energy
-- lowest_mw: [MW] Their lowest load
-- highest_mw: [MW] Their highest load
select
    loads.project_id,
    loads.data_year,
    floor(100 * loads.load_mw / years.peak_mw) as band,
    count(*) as hours,
    sum(loads.load_mw) as load_mwh,
    min(loads.load_mw) as lowest_mw,
    max(loads.load_mw) as highest_mw
from {{ ref('grid_load') }} as loads
join {{ ref('grid_load_years') }} as years using (project_id, data_year)
group by all
