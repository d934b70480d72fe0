-- title: What each year adds to the project's running balance
-- cite: heatledger, carry-forward
-- grain: project_id, year
-- ruling: carry-forward
-- is_sound: The year has its figures and no error
-- is_forfeited: The project gave the year up
-- balance_t: [t CO2] The reductions, or of a forfeited year only a deficit
select
    counts.project_id,
    counts.year,
    counts.errors = 0 and reductions.reductions_t is not null as is_sound,
    forfeits.reason is not null as is_forfeited,
    case
        when forfeits.reason is null then coalesce(reductions.reductions_t, 0)
        else least(coalesce(reductions.reductions_t, 0), 0)
    end as balance_t
from {{ ref('year_error_counts') }} as counts
left join {{ ref('yearly_reductions') }} as reductions using (project_id, year)
left join {{ ref('forfeits') }} as forfeits using (project_id, year)
