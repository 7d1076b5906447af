openapi: 3.0.3
info:
  title: epistream
  version: "1"
  description: |
    Committed results for every region, from any forecaster. JSON has the field names of the Avro records, whose
    units are in `/api/v1/schemas`; `?format=csv` gives the columns of the command line. Answers carry an ETag and are
    gzipped on request. Intervals are 90%. Errors are RFC 9457 problem documents.
  license: {name: Apache-2.0, url: "https://www.apache.org/licenses/LICENSE-2.0"}
security: [{}, {token: []}]
tags: [{name: Results}, {name: What-ifs}, {name: Tables}, {name: Operation}]

paths:
  /api/v1/regions:
    get:
      tags: [Results]
      operationId: listRegions
      summary: Every region's latest estimate, without its nested parts
      parameters: [$ref: "#/components/parameters/regions", $ref: "#/components/parameters/format"]
      responses:
        "200":
          description: In order of region id.
          content:
            application/json: {schema: {type: array, items: {$ref: "#/components/schemas/EstimateSummary"}}}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/problem"}

  /api/v1/regions/{id}/estimate:
    get:
      tags: [Results]
      operationId: getEstimate
      summary: A region's latest estimate
      parameters: [$ref: "#/components/parameters/id", $ref: "#/components/parameters/format"]
      responses:
        "200":
          description: The numbers are null unless the status is OK.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Estimate"}}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/problem"}

  /api/v1/regions/{id}/history:
    get:
      tags: [Results]
      operationId: getHistory
      summary: Each past day as it looks now
      parameters:
        - $ref: "#/components/parameters/id"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/format"
      responses:
        "200":
          description: Oldest first.
          content:
            application/json: {schema: {type: array, items: {$ref: "#/components/schemas/HistoryDay"}}}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/problem"}

  /api/v1/regions/{id}/forecast:
    get:
      tags: [Results]
      operationId: getForecast
      summary: Weekly quantiles, one to four weeks ahead
      parameters: [$ref: "#/components/parameters/id", $ref: "#/components/parameters/format"]
      responses:
        "200":
          description: The CSV is in the hubverse's layout. A region that stopped reporting gives 404.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Forecast"}}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/problem"}

  /api/v1/regions/{id}/projection:
    get:
      tags: [What-ifs]
      operationId: getProjection
      summary: The next 700 days, as expected or if today's rates hold
      parameters:
        - $ref: "#/components/parameters/id"
        - {name: scenario, in: query, description: "baseline holds today's rates and is no forecast. expected follows the forecast and the seasons, for at most 700 days. Any other is from the settings.", schema: {type: string, default: baseline}}
        - {name: base, in: query, description: "In place of scenario: the built-in projection of this name, even if the settings have a scenario named expected.", schema: {type: string, enum: [baseline, expected]}}
        - $ref: "#/components/parameters/above"
        - $ref: "#/components/parameters/days"
        - $ref: "#/components/parameters/format"
      responses:
        "200":
          description: The CSV has one row a day. A region gives 404 without a fit in a known population, or for expected without a forecast.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Projection"}}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/problem"}

  /api/v1/regions/{id}/scenarios:
    get:
      tags: [What-ifs]
      operationId: listScenarios
      summary: The names of the region's scenarios
      parameters: [$ref: "#/components/parameters/id"]
      responses:
        "200":
          description: The first is baseline. Then come those of the settings, and expected.
          content: {application/json: {schema: {type: array, items: {type: string}}}}
        default: {$ref: "#/components/responses/problem"}
    post:
      tags: [What-ifs]
      operationId: runScenario
      summary: A what-if from today's fit or on the expected paths, beside the run without it
      parameters:
        - $ref: "#/components/parameters/id"
        - $ref: "#/components/parameters/above"
        - $ref: "#/components/parameters/days"
        - $ref: "#/components/parameters/format"
      requestBody:
        description: |
          One scenario as in a study file, or several under `scenarios`, in JSON or YAML. Over 64 kB is a 413. Over 100
          runs, 75,000 projected days or 500,000 days of changes is a 400, and so are over 200 changes on the expected paths.
          With 16 what-ifs waiting, another gets 503.
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Scenario"}
            example: {name: less-contact, contact: {cut: 0.3, from: 7}}
      responses:
        "200":
          description: One projection for each run of a sweep.
          content:
            application/json:
              schema:
                type: object
                properties:
                  baseline: {description: The expected projection if every scenario has the base expected., allOf: [{$ref: "#/components/schemas/Projection"}]}
                  scenarios: {type: array, items: {$ref: "#/components/schemas/Projection"}}
                  warnings: {type: array, items: {type: string}, description: Such as a change that starts after the horizon.}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/problem"}

  /api/v1/alerts:
    get:
      tags: [Results]
      operationId: listAlerts
      summary: Past alerts
      parameters:
        - $ref: "#/components/parameters/regions"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - {name: limit, in: query, description: At most this many., schema: {type: integer, minimum: 1, maximum: 1000000}}
        - $ref: "#/components/parameters/format"
      responses:
        "200":
          description: Newest first.
          content:
            application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Alert"}}}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/problem"}

  /api/v1/trends:
    get:
      tags: [Results]
      operationId: listTrends
      summary: What was observed, as the change on last week and the level against the region's past
      parameters: [$ref: "#/components/parameters/regions", $ref: "#/components/parameters/format"]
      responses:
        "200":
          description: In order of region id. The CSV leaves out `recent`.
          content:
            application/json: {schema: {type: array, items: {$ref: "#/components/schemas/ObservedTrend"}}}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/problem"}

  /api/v1/crossings:
    get:
      tags: [Results]
      operationId: listCrossings
      summary: The crossings in the history that were never sent as alerts
      parameters:
        - $ref: "#/components/parameters/regions"
        - {name: measure, in: query, schema: {type: string, enum: [R0, RT]}}
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - {name: limit, in: query, description: At most this many., schema: {type: integer, minimum: 1, maximum: 100000, default: 1000}}
        - $ref: "#/components/parameters/format"
      responses:
        "200":
          description: Newest first. They are found with hindsight, so they come earlier than an alert would have.
          content:
            application/json: {schema: {type: array, items: {$ref: "#/components/schemas/PastCrossing"}}}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/problem"}

  /api/v1/tables:
    post:
      tags: [Tables]
      operationId: estimateTable
      summary: Reads a table and estimates it, storing nothing
      description: |
        But for `name`, the parameters are the options of `epistream estimate`. One request estimates the largest
        regions, until it has 60 or they span 30,000 days. A request that comes while another runs gets 429.
      parameters:
        - {name: name, in: query, description: "The file's name.", schema: {type: string, default: table.csv}}
        - {name: column, in: query, description: "FIELD=HEADER", schema: {type: array, items: {type: string}}}
        - {name: where, in: query, description: "HEADER=VALUE", schema: {type: array, items: {type: string}}}
        - {name: line-list, in: query, schema: {type: boolean}}
        - {name: sheet, in: query, schema: {type: string}}
        - {name: place, in: query, schema: {type: string}}
        - {name: unit, in: query, schema: {type: string}}
        - {name: weeks, in: query, schema: {type: string, enum: [iso, mmwr]}}
        - {name: absent-rows, in: query, schema: {type: string, enum: [zero, unknown]}}
        - {name: increments, in: query, description: Whether a reporting triangle holds increments, schema: {type: boolean}}
        - {name: time-zone, in: query, description: The zone whose days the times are dated by, schema: {type: string}}
        - {name: population, in: query, schema: {type: integer}}
        - {name: disease, in: query, schema: {type: string, enum: [covid, influenza, rsv, measles, mpox, ebola]}}
        - {name: generation-time, in: query, description: "MEAN,SD in days", schema: {type: string}}
        - {name: reporting-delay, in: query, description: "MEAN,SD in days", schema: {type: string}}
        - {name: incomplete-days, in: query, schema: {type: integer}}
        - {name: duplicates, in: query, schema: {type: string, enum: [first, last, sum]}}
        - {name: date-order, in: query, schema: {type: string, enum: [dmy, mdy]}}
        - {name: decimal-mark, in: query, schema: {type: string, enum: [point, comma]}}
        - {name: encoding, in: query, schema: {type: string}}
        - {name: until, in: query, schema: {type: string, format: date}}
        - $ref: "#/components/parameters/regions"
      requestBody:
        required: true
        description: The file, in any format that `--csv` reads; at most 1 MB, 16 MB unpacked, and 1,000 regions.
        content: {application/octet-stream: {schema: {type: string, format: binary}}}
      responses:
        "200":
          description: Also for a table that cannot be read, which has a `refusal` and whatever was understood.
          content: {application/json: {schema: {$ref: "#/components/schemas/TableReport"}}}
        default: {$ref: "#/components/responses/problem"}

  /api/v1/events:
    get:
      tags: [Results]
      operationId: followEvents
      summary: Estimates and alerts as they are committed
      parameters: [$ref: "#/components/parameters/regions"]
      responses:
        "200":
          description: |
            Server-sent events named `estimate` (an EstimateSummary), `alert` and `ping`. Missed ones are not replayed.
            With 100 streams open, another gets 503.
          content: {text/event-stream: {schema: {type: string}}}
        default: {$ref: "#/components/responses/problem"}

  /api/v1/schemas:
    get:
      tags: [Operation]
      operationId: listSchemas
      summary: The topics' Avro schemas, of every release
      responses:
        "200":
          description: By fingerprint, which is bytes 2 to 9 of a record's value in hexadecimal.
          content: {application/json: {schema: {type: object, additionalProperties: {type: object}}}}

  /health:
    get:
      tags: [Operation]
      operationId: getHealth
      summary: Liveness and readiness together; also apart, as /health/liveness and /health/readiness
      security: []
      responses:
        "200": {description: Up.}
        "503": {description: Down. The body says which check failed.}

  /prometheus:
    get:
      tags: [Operation]
      operationId: getMetrics
      summary: Metrics
      responses:
        "200": {description: Prometheus's text format., content: {text/plain: {schema: {type: string}}}}

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed only if the service was started with a token.}

  parameters:
    above: {name: above, in: query, description: "A week's value. Each season of the expected paths then gives the chance of passing it.", schema: {type: number, minimum: 0}}
    id: {name: id, in: path, required: true, description: The region's id., schema: {type: string}, example: dpc.italy}
    regions: {name: regions, in: query, description: "Ids separated by commas; * stands for any text.", schema: {type: string}}
    from: {name: from, in: query, description: The first date., schema: {type: string, format: date}}
    to: {name: to, in: query, description: The last date., schema: {type: string, format: date}}
    days: {name: days, in: query, description: The horizon., schema: {type: integer, minimum: 1, maximum: 3650, default: 700}}
    format: {name: format, in: query, schema: {type: string, enum: [json, csv], default: json}}

  responses:
    problem:
      description: |
        400 names the parameter; 401 lacks the token; 403 is a foreign Host or Origin, on loopback without a token; 404
        suggests near matches; 413 is a body over its limit; 429 and 503 pass.
      content:
        application/problem+json:
          schema:
            type: object
            properties:
              type: {type: string}
              title: {type: string}
              status: {type: integer}
              detail: {type: string}
              parameter: {type: string}
              suggestions: {type: array, items: {type: string}}

  schemas:
    EstimateSummary:
      description: Rates are per day.
      type: object
      properties:
        region: {type: string}
        name: {type: string}
        source: {type: string}
        date: {type: string, format: date}
        status: {type: string, enum: [OK, TOO_FEW_CASES, STALE, NO_POPULATION, NOT_CONVERGED]}
        reason: {type: string, nullable: true}
        r0: {type: number, nullable: true}
        r0Lower: {type: number, nullable: true}
        r0Upper: {type: number, nullable: true}
        rt: {type: number, nullable: true}
        rtLower: {type: number, nullable: true}
        rtUpper: {type: number, nullable: true}
        probabilityR0Above1: {type: number, nullable: true}
        probabilityRtAbove1: {type: number, nullable: true}
        beta: {type: number, nullable: true}
        betaLower: {type: number, nullable: true}
        betaUpper: {type: number, nullable: true}
        epsilon: {type: number, nullable: true}
        epsilonLower: {type: number, nullable: true}
        epsilonUpper: {type: number, nullable: true}
        growthRate: {type: number, nullable: true}
        population: {type: integer, nullable: true}
        sourceDate: {type: string, format: date}
        weeklyCases: {type: number, nullable: true}
        r0AlertAbove: {type: boolean, nullable: true}
        rtAlertAbove: {type: boolean, nullable: true}
        signal: {type: string, nullable: true, description: "What was fitted: cases, admissions, incidence, ed_share, positivity or wastewater. Null means cases."}
        cadence: {type: string, nullable: true, description: "daily, weekly, fortnightly or monthly."}
        recentValue: {type: number, nullable: true, description: "The signal in the last week, or month."}
        unit: {type: string, nullable: true, description: "That of an incidence."}
        disease: {type: string, nullable: true}
        generationTime: {type: number, nullable: true, description: "The mean that was assumed, in days."}
        generationTimeSd: {type: number, nullable: true}
        completeness: {type: number, nullable: true, description: "The share of the last week that is reported by now."}
        detectedShare: {type: number, nullable: true}
        infectedShare: {type: number, nullable: true}
        title: {type: string, nullable: true}
        credit: {type: string, nullable: true}
        withdrawn: {type: boolean, description: "True only in the event that ends a region."}
        infectedShare52Weeks: {type: number, nullable: true, description: "Infections in the last 52 weeks for each inhabitant."}
        immuneShare: {type: number, nullable: true, description: "The share of people protected today by infection or vaccination."}

    Estimate:
      allOf:
        - $ref: "#/components/schemas/EstimateSummary"
        - type: object
          properties:
            model: {nullable: true, allOf: [{$ref: "#/components/schemas/ModelState"}]}
            fit: {nullable: true, allOf: [{$ref: "#/components/schemas/FitQuality"}]}
            control: {nullable: true, allOf: [{$ref: "#/components/schemas/ControlEffort"}]}
            setAside: {type: array, items: {$ref: "#/components/schemas/SetAside"}}

    ModelState:
      description: Fractions of the population by compartment, and the rates by name.
      type: object
      properties:
        compartments: {type: object, additionalProperties: {type: number}}
        rates: {type: object, additionalProperties: {type: number}}
        admissionsPerCase: {type: number, nullable: true}
        gammaGenerationTime: {type: boolean}
        contactLogSd: {type: number, nullable: true, description: "Of log β, if the immunity is as estimated."}

    FitQuality:
      description: How the fit went.
      type: object
      properties:
        method: {type: string}
        warm: {type: boolean}
        evaluations: {type: integer}
        reports: {type: integer}
        residualSd: {type: number}
        epsilonNarrowing: {type: number}

    ControlEffort:
      description: What would bring Rt to 1, each measure alone. Null where none suffices.
      type: object
      properties:
        contactCut: {type: number}
        testingRate: {type: number, nullable: true}
        vaccineCoverage: {type: number, nullable: true}
        vaccineEfficacy: {type: number}

    SetAside:
      description: A report that the fit left out or gave little weight.
      type: object
      properties:
        date: {type: string, format: date}
        series: {type: string}
        value: {type: number}
        reason: {type: string}

    HistoryDay:
      description: Counts are in people. A weekly or monthly report, and its nowcast, stand on its last day; fitted values are for one day.
      type: object
      properties:
        date: {type: string, format: date}
        reportedCases: {type: number, nullable: true}
        reportedDeaths: {type: number, nullable: true}
        fittedCases: {type: number, nullable: true}
        fittedDeaths: {type: number, nullable: true}
        r0: {type: number, nullable: true}
        r0Lower: {type: number, nullable: true}
        r0Upper: {type: number, nullable: true}
        rt: {type: number, nullable: true}
        rtLower: {type: number, nullable: true}
        rtUpper: {type: number, nullable: true}
        beta: {type: number, nullable: true}
        epsilon: {type: number, nullable: true}
        reportedAdmissions: {type: number, nullable: true}
        fittedAdmissions: {type: number, nullable: true}
        reportedIncidence: {type: number, nullable: true}
        fittedIncidence: {type: number, nullable: true}
        nowcast: {type: number, nullable: true}
        nowcastLower: {type: number, nullable: true}
        nowcastUpper: {type: number, nullable: true}
        detectedShare: {type: number, nullable: true}
        reportedEdShare: {type: number, nullable: true}
        fittedEdShare: {type: number, nullable: true}
        reportedPositivity: {type: number, nullable: true}
        fittedPositivity: {type: number, nullable: true}
        reportedWastewater: {type: number, nullable: true}
        fittedWastewater: {type: number, nullable: true}
        samples:
          description: The day's wastewater samples.
          type: array
          nullable: true
          items:
            type: object
            properties:
              site: {type: string}
              value: {type: number, description: "As reported. For a non-detect it is the limit, or 0."}
              belowLimit: {type: boolean}
              adjusted: {type: number, description: "The value on the region's scale, without its site's offset."}

    Forecast:
      description: Each week has one value for each quantile level.
      type: object
      properties:
        region: {type: string}
        source: {type: string}
        originDate: {type: string, format: date}
        quantileLevels: {type: array, items: {type: number}}
        weeks: {type: array, items: {$ref: "#/components/schemas/WeekForecast"}}
        skill: {nullable: true, type: array, items: {$ref: "#/components/schemas/ForecastSkill"}}
        weights: {nullable: true, type: array, items: {$ref: "#/components/schemas/MemberWeight"}}
        past: {nullable: true, type: array, items: {$ref: "#/components/schemas/PastForecast"}}
        peak: {nullable: true, allOf: [{$ref: "#/components/schemas/SeasonPeak"}]}
        outlooks: {nullable: true, type: array, items: {$ref: "#/components/schemas/SeriesOutlook"}}

    SeriesOutlook:
      description: What the expected projection of one series is made from. /api/v1/schemas describes its other fields.
      type: object
      properties:
        target: {type: string}
        seasonStart: {type: string, format: date, description: The first day of the season under way.}
        earlierSeasons: {type: integer, description: 0 where no season is known.}

    ForecastSkill:
      description: How a target's recent forecasts did. A weighted interval score under 1 beats a flat forecast.
      type: object
      properties:
        target: {type: string}
        forecasts: {type: integer}
        wisVsFlat: {type: number, nullable: true}
        logWisVsFlat: {type: number, nullable: true}
        coverage50: {type: number}
        coverage95: {type: number}

    MemberWeight:
      description: How far one method was trusted. A target's weights sum to 1.
      type: object
      properties:
        target: {type: string}
        member: {type: string}
        weight: {type: number}

    PastForecast:
      description: An earlier forecast, made from the weeks before its origin as they stand today, beside what happened.
      type: object
      properties:
        target: {type: string}
        horizon: {type: integer}
        targetEndDate: {type: string, format: date}
        median: {type: number}
        lower: {type: number}
        upper: {type: number}
        observed: {type: number}

    SeasonPeak:
      description: The highest week of the season under way, with one week and one height for each quantile level.
      type: object
      properties:
        target: {type: string}
        seasonStart: {type: string, format: date}
        seasonEnd: {type: string, format: date}
        weeks: {type: array, items: {type: string, format: date}}
        heights: {type: array, items: {type: number}}

    WeekForecast:
      description: A week's or month's sum, or the occupancy on its last day.
      type: object
      properties:
        target: {type: string, enum: [inc case, inc death, inc hosp, incidence, hospitalized, critical, ed_share, positivity, wastewater]}
        horizon: {type: integer}
        targetEndDate: {type: string, format: date}
        values: {type: array, items: {type: number}}

    Projection:
      description: |
        Arrays have one value a day from the date on, in people. On the expected paths, those of a series that the region
        does not report are empty, and so are the compartments and active cases unless it is a what-if in a known population.
      type: object
      properties:
        region: {type: string}
        scenario: {type: string}
        source: {type: string}
        date: {type: string, format: date}
        population: {type: integer}
        compartments: {type: object, additionalProperties: {type: array, items: {type: number}}}
        newCases: {$ref: "#/components/schemas/BandedSeries"}
        newDeaths: {$ref: "#/components/schemas/BandedSeries"}
        active: {$ref: "#/components/schemas/BandedSeries"}
        peakDate: {type: string, format: date}
        peakActive: {type: number}
        totalCases: {type: number}
        totalDeaths: {type: number}
        newAdmissions: {nullable: true, allOf: [{$ref: "#/components/schemas/BandedSeries"}]}
        expected: {nullable: true, allOf: [{$ref: "#/components/schemas/ExpectedCourse"}]}

    ExpectedCourse:
      description: What the expected paths say about the region's fitted series, in its own unit.
      type: object
      properties:
        target: {type: string}
        restsOn: {type: string, example: four earlier seasons}
        earlierSeasons: {type: integer, description: 0 where no season is known.}
        days: {type: integer}
        firstWeekEnd: {type: string, format: date, description: The last day of the week that holds the projection's date.}
        weeks: {description: One value for each week from that one., allOf: [{$ref: "#/components/schemas/BandedSeries"}]}
        quantileLevels: {type: array, items: {type: number}}
        seasons: {type: array, items: {$ref: "#/components/schemas/ProjectedSeason"}, description: This season and the next.}
        averted: {nullable: true, type: array, items: {type: number}, description: "How much a what-if takes from the sum over the days, at each quantile level."}

    ProjectedSeason:
      description: Arrays have one value for each quantile level. Where no season is known, it is 52 weeks from the last report.
      type: object
      properties:
        start: {type: string, format: date}
        end: {type: string, format: date}
        totals: {nullable: true, type: array, items: {type: number}, description: "With the weeks already reported. Null for a share or a concentration."}
        peakWeeks: {type: array, items: {type: string, format: date}}
        peakHeights: {type: array, items: {type: number}}
        chanceAbove: {type: number, nullable: true, description: That a week to come is above the level asked for.}
        averted: {nullable: true, type: array, items: {type: number}, description: "How much a what-if takes from the total. Negative where it adds."}

    BandedSeries:
      description: At the estimated R0, or on the expected paths the median, with a 90% band.
      type: object
      properties:
        central: {type: array, items: {type: number}}
        lower: {type: array, items: {type: number}}
        upper: {type: array, items: {type: number}}

    Alert:
      description: A crossing of the threshold. The id is the same on every replay.
      type: object
      properties:
        id: {type: string}
        region: {type: string}
        name: {type: string}
        source: {type: string}
        date: {type: string, format: date}
        measure: {type: string, enum: [R0, RT]}
        direction: {type: string, enum: [ABOVE, BELOW]}
        value: {type: number}
        lower: {type: number}
        upper: {type: number}
        probability: {type: number}
        threshold: {type: number}
        message: {type: string}
        link: {type: string}
        signal: {type: string, nullable: true}
        disease: {type: string, nullable: true}

    ObservedTrend:
      description: A region's last week or month beside its earlier ones, from the reports. An incomplete report counts as its nowcast.
      type: object
      properties:
        region: {type: string}
        date: {type: string, format: date, description: "The period's last day."}
        period: {type: string, enum: [week, month]}
        value: {type: number, nullable: true, description: "The signal's sum over the period."}
        nowcast: {type: boolean, description: "Whether the value holds a nowcast."}
        change: {type: number, nullable: true, description: "On the period before; 0.1 is 10% more."}
        pastPeriods: {type: integer, description: "The earlier periods with a report, from the first above zero."}
        percentile: {type: number, nullable: true, description: "The share of those that were lower; null with fewer than ten."}
        peak: {type: number, nullable: true, description: "The highest of those."}
        peakDate: {type: string, format: date, nullable: true}
        recent: {type: array, items: {type: number, nullable: true}, description: "The last 26 periods, oldest first."}

    PastCrossing:
      description: A crossing in today's history for which no alert was raised.
      type: object
      properties:
        region: {type: string}
        name: {type: string}
        date: {type: string, format: date}
        measure: {type: string, enum: [R0, RT]}
        direction: {type: string, enum: [ABOVE, BELOW]}
        value: {type: number}
        lower: {type: number}
        upper: {type: number}
        threshold: {type: number}

    TableReport:
      description: How a table was understood, and its estimates.
      type: object
      properties:
        refusal: {type: string, nullable: true, description: "Why it cannot be read with these options."}
        headers: {type: array, items: {type: string}}
        firstRows: {type: array, items: {type: array, items: {type: string}}}
        fields: {type: array, items: {type: string}, description: "What a column can hold."}
        columns: {type: object, additionalProperties: {type: string}, description: "Each field's header."}
        notes: {type: array, items: {type: string}, description: "What was assumed or skipped."}
        regions: {type: integer, description: "The regions asked for."}
        estimates: {type: array, items: {$ref: "#/components/schemas/Estimate"}}
        trends: {type: array, items: {$ref: "#/components/schemas/ObservedTrend"}}
        notEstimated: {type: array, items: {type: object, properties: {region: {type: string}, name: {type: string}}}, description: "The regions past the limit."}
        history: {type: array, items: {$ref: "#/components/schemas/HistoryDay"}, description: "The first estimate's last three years."}
        command: {type: string, description: "What keeps the table running with these options."}

    Scenario:
      description: Each change may also have from and until, as a date or as days after the estimate's. A list of values makes a sweep.
      type: object
      properties:
        name: {type: string}
        base: {type: string, enum: [baseline, expected], default: baseline, description: What it runs on. Beside scenarios it holds for them all.}
        days: {type: integer}
        contact: {type: object, description: "factor or cut"}
        testing: {type: object, description: "factor"}
        detection: {type: object, description: "target, riseDays"}
        waning: {type: object, description: "immunityDays"}
        vaccination: {type: object, description: "efficacy, rate, ramp, coverage"}
        confinement: {type: object, description: "share, rate, release"}
        strain: {type: object, description: "factor, takeoverDays"}
        imports: {type: object, description: "perDay"}
        quarantine: {type: object, description: "factor or cut, onAt, offAt, shrink"}
        rates: {type: object, description: "the model's rates by name"}
