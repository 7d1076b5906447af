package io.epistream.ingest.layout.internal;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a word in a header can mean, with its usual spellings: lower case, and without accents. */
enum Term {
    DATE("""
            date dates data datum fecha dato dt daterep time timestamp datetime period periode periodo
            tarih tanggal дата pvm paivamaara meldedatum refdatum berichtsdatum statistikdatum"""),
    DAY("day jour dia dag tag giorno dzien den"),
    WEEK("""
            week wk woche kw kalenderwoche meldewoche semaine semana settimana vecka veckonummer uge uke viikko
            tydzien tyden неделя"""),
    MONTH("month monat meldemonat mois mes mese maand manad maned miesiac месяц"),
    YEAR("year yr jahr meldejahr annee ano anio anno jaar ar aar rok vuosi год season saison stagione temporada"),
    START("start starting begin beginning commencing from inicio ini debut beginn"),
    END("end ending ended fin fim ende"),
    MMWR("mmwr epi epidemiological epidemiologica epidemiologic se cdc"),
    /** What happened on a date. */
    EVENT("""
            onset symptom symptoms sintomas report reporting notification notificacion notificacao specimen sample
            sampling collection diagnosis reference event episode statistics publish observation submission"""),
    VERSION("asof issue issued vintage version release published publication updated update snapshot datenstand"),
    PLACE("""
            region regions regione regio regiao location country countries territory territories state province
            provincia provincie county district distrito municipality municipio gemeente kommune commune comune
            city town area areas geography geographic geo jurisdiction entity place prefecture canton kanton land bundesland
            landkreis kreis pays pais paese estado uf departamento departement department ccaa comunidad entidad
            borough parish zone lga oblast wojewodztwo kraj lan fylke admin adm prname nation регион область страна"""),
    NAME("name names nom nome nombre naam denominazione label libelle"),
    CODE("code codes codice codigo cod iso fips abbreviation abbr nuts"),
    ID("id ids identifier uid"),
    POPULATION("""
            population pop inhabitants bevolkerung bevoelkerung einwohner einwohnerzahl poblacion populacao
            popolazione habitants habitantes inwoners befolkning население"""),
    CASES("""
            case cases fall falle faelle fallzahl fallzahlen casos caso casi cas gevallen tilfeller tilfaelde
            przypadki infections infektionen neuinfektionen infected contagios notifications ilitotal случаи kasus
            vaka"""),
    CONFIRMED("""
            confirm confirmed conf confirmados confirmes confermati bestatigte bestaetigte positive positives
            positivi positivos positifs reported notified diagnosed"""),
    DEATHS("""
            death deaths dead died deceased fatalities todesfall todesfalle todesfaelle verstorbene deces deceduti
            decessi morti muertes muertos fallecidos defunciones obitos mortes overleden avlidna dode zgony смерти"""),
    ADMISSIONS("""
            admission admissions admitted hospitalization hospitalizations hospitalisation hospitalisations
            hospitalisierungen hospitalisierung hospitalizaciones ingresos internacoes ziekenhuisopnames opnames"""),
    HOSPITAL("hospital hosp hospitalized hospitalised hospitalises hospitalizados ospedalizzati ricoverati inpatients"),
    CRITICAL("icu critical intensive intensiva uci uti rea reanimation"),
    CURRENT("current currently patients occupancy occupied"),
    TESTS("test tests tested testing tamponi pruebas testes testungen specimens"),
    RECOVERED("recovered recoveries cured genesen genesene guariti recuperados gueris"),
    ACTIVE("active activos ativos aktive actifs"),
    IMPORTED("imported imports importados importes importiert"),
    RATE("incidence inzidenz incidencia incidenza incidentie rate taux tasa taxa 100k 100000 1000 100 000 million"),
    NEW("""
            new daily weekly monthly incident inc incid increase neu neue nuovi nuevos nuevas novos novas nouveaux
            nieuwe nya nye nowe новые"""),
    TOTAL("""
            total totals totale totali totales totaal totalt tot cumulative cumulated cum cumul cumules accumulated
            acumulado acumulados kumuliert kumulativ gesamt sum всего"""),
    NUMBER("number count counts num nb no n anz anzahl aantal antal numero"),
    VALUE("value val valeur valor valore wert obs"),
    INDICATOR("metric indicator target measure variable signal outcome series"),
    PERSON("age sex gender patient male female alter altersgruppe geschlecht edad sexo idade sexe eta"),
    VACCINATED("vaccinated immunised immunized geimpft geimpfte vaccinati vacunados vacinados"),
    FULLY("fully complete completed vollstandig vollstaendig completo completamente completement"),
    SHARE("proportion prop share fraction anteil"),
    PERCENT("percent percentage pct perc prozent pourcentage porcentaje percentuale"),
    POSITIVITY("positivity positivite positivita positividad positividade positivenanteil positivenrate positivquote"),
    VISITS("ed emergency visit visits attendances notaufnahme urgences passages urgencias"),
    WASTEWATER("""
            wastewater sewage abwasser viruslast load loads concentration conc konzentration copies gc gcl rna"""),
    NORMALISED("normalised normalized normalisiert norm"),
    SITE("site sites wwtp wwtw plant sewershed catchment klaranlage klaeranlage standort rwzi"),
    /** What tells measurements of one sample apart. */
    REPLICATE("gene protein primer assay replicate"),
    /** Something computed from counts, or only a part of them. */
    DERIVED("""
            smoothed smooth average avg mean median rolling moving ma ratio lower upper low high ci change diff delta
            previous prev last past days negative 7 14 28 excess forecast predicted expected doses"""),
    FILLER("""
            of the by per in and for all to de del di da du des der la le en van pro por terapia care lab laboratory
            people persons viral covid sars cov 19 2 flu influenza rsv measles mpox monkeypox ebola dengue cholera zika""");

    private static final Map<String, Term> BY_WORD = new HashMap<>();

    static {
        for (Term term : values()) {
            for (String word : term.words.split("\\s+", -1)) {
                BY_WORD.put(word, term);
            }
        }
    }

    private final String words;

    Term(String words) {
        this.words = words;
    }

    static @Nullable Term of(String word) {
        return BY_WORD.get(word);
    }
}
