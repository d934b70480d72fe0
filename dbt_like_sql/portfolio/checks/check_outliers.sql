-- title: No value that raises the credit stands apart
-- cite: heatledger, doubts
-- grain: project_id, table_name, field, episode
-- check: doubtful-value
-- severity: doubt
-- section: quality
-- suspects: log_outliers by table_name, field, episode
-- note: A methodology or tool adds the outliers that its other logs confirm to `confirmed_outliers`.
-- message: {field} in {table_name}{series:of}{period} is {stated}{unit}, {why} {suggested}{unit}. Check it against its source,
--   and correct it if it is wrong.
-- subject: {field}{series:of}{period}
-- year: ; nullable
-- readings: Values in a row that stand apart
-- stated: Their total
-- suggested: The total that the evidence suggests
-- period: When they were logged
-- unit: The unit, after a space
-- why: The evidence
select
    outliers.project_id,
    outliers.table_name,
    outliers.field,
    outliers.episode,
    outliers.year,
    outliers.series,
    min(outliers.file) as file,
    min(outliers.line) as line,
    count(*) as readings,
    sum(outliers.stated) as stated,
    sum(outliers.suggested) as suggested,
    case
        when readings > 1 then ', summed from ' || min(outliers.moment) || ' to ' || max(outliers.moment) || ','
        else coalesce(' for ' || min(outliers.moment), '')
    end as period,
    coalesce(' ' || nullif(outliers.unit, ''), '') as unit,
    case outliers.reason
        when 'no fuel' then 'while the plant made output that takes about'
        when 'frozen' then 'from a meter that seems frozen, while the plant made output that takes about'
        when 'stuck' then 'from a meter that seems stuck, while its other readings suggest'
        when 'series' then 'far from the rest of its series, which suggests'
        when 'years' then 'far from its other years, which suggest'
        when 'fellows' then 'far from the other rows of its table, which suggest'
        else 'outside the range known for it, which suggests'
    end as why,
    count(confirmed.row_id) = count(*) as passed
from {{ ref('log_outliers') }} as outliers
left join {{ ref('confirmed_outliers') }} as confirmed using (project_id, table_name, field, row_id)
group by
    outliers.project_id, outliers.table_name, outliers.field, outliers.episode, outliers.year, outliers.series,
    outliers.unit, outliers.reason
