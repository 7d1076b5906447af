package io.epistream.cli.serve;

import io.epistream.cli.broker.DataFolder;
import io.epistream.cli.broker.EmbeddedBroker;
import io.epistream.cli.broker.Ports;
import io.epistream.cli.console.Console;
import io.epistream.cli.console.EstimatePrinter;
import io.epistream.cli.console.FeedReport;
import io.epistream.cli.console.Progress;
import io.epistream.cli.upload.internal.UploadEstimator;
import io.epistream.ingest.poll.Ingest;
import io.epistream.schemas.Cluster;
import io.epistream.schemas.Pause;
import io.epistream.schemas.RegionPatterns;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.UserError;
import io.epistream.schemas.avro.Estimate;
import io.epistream.service.delivery.Deliveries;
import io.epistream.service.delivery.Receiver;
import io.epistream.service.http.ApiSettings;
import io.epistream.service.kafka.internal.TransactionWatch;
import io.epistream.service.mirror.internal.Mirrors;
import io.epistream.service.monitor.RegionGauges;
import io.epistream.service.settings.RegionSettings;
import io.epistream.service.stream.CatchUp;
import io.epistream.service.stream.Forecaster;
import io.epistream.service.stream.StreamSettings;
import io.epistream.service.stream.internal.TopicCheck;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.ExitCode;

/** Puts together the parts that one process runs, in the order that they depend on each other, and sees them through. */
final class Pipeline implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
    private static final Duration DELIVERY_WAIT = Duration.ofMinutes(2);

    private final Lifetime lifetime;
    private final ServiceOptions service;
    private final HttpOptions mode;
    private final Console console;
    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

    private @Nullable RegionSettings settingsToCheck;

    /** The forecaster's share of a process. */
    record Forecasting(ForecasterOptions options, RegionSettings regions) {}

    private record Kafka(Cluster cluster, TopicAdmin admin) {}

    private record Running(Forecaster forecaster, Deliveries deliveries, Mirrors mirrors, CatchUp catchUp) {}

    Pipeline(ServiceOptions service, HttpOptions mode, Console console) {
        this.service = service;
        this.mode = mode;
        this.console = console;
        service.setUpLogging();
        lifetime = new Lifetime(!mode.once);
    }

    /** Has it warn of those settings that are for regions which the sources lack. */
    void warnOfUnmatched(RegionSettings settings) {
        settingsToCheck = settings;
    }

    /**
     * Runs ingest, a forecaster or both, until the round is done, a part fails or a signal comes.
     *
     * @param embeddedPort the port to start a broker on; null to use {@code cluster} as it is
     */
    int run(
            Path dataDir,
            Cluster cluster,
            @Nullable Integer embeddedPort,
            @Nullable Feeds feeds,
            @Nullable Forecasting forecasting)
            throws InterruptedException {
        try {
            return runParts(dataDir, cluster, embeddedPort, feeds, forecasting);
        } catch (InterruptedException | RuntimeException e) {
            Optional<String> failure = lifetime.failure();
            if (failure.isPresent()) {
                throw new UserError(failure.get(), e);
            }
            throw e;
        }
    }

    private int runParts(
            Path dataDir,
            Cluster cluster,
            @Nullable Integer embeddedPort,
            @Nullable Feeds feeds,
            @Nullable Forecasting forecasting)
            throws InterruptedException {
        // What can be refused at once is checked before the slow start of a broker.
        List<Receiver> receivers = forecasting == null ? List.of() : forecasting.options.receivers();
        if (forecasting != null) {
            forecasting.options.mirrors.check();
        }
        Path folder = forecasting == null
                ? dataDir
                : lifetime.add(new DataFolder(dataDir, "forecaster")).path();
        int asked = mode.port != null ? mode.port : forecasting == null ? 8081 : 8080;
        int port = mode.once ? asked : Ports.claim(service.host, asked, "--port");
        String url = service.url(port);
        HttpServer http = new HttpServer(service.host, port);
        if (forecasting == null) {
            http.refuseForeignOnLoopback(url, List.of());
        } else if (forecasting.options.api().token() == null) {
            http.refuseForeignOnLoopback(forecasting.options.publicUrl(url), forecasting.options.corsOrigins);
        }

        if (forecasting != null) {
            Forecaster.preload(folder);
        }
        Cluster connected = connect(dataDir, cluster, embeddedPort);
        Kafka kafka = new Kafka(connected, lifetime.add(new TopicAdmin(connected)));
        List<Topic<?>> topics = forecasting == null ? List.of(Topic.OBSERVATIONS) : Topic.ALL;
        new TopicCheck(connected, kafka.admin).run(topics, forecasting != null);
        kafka.admin.createTopics(topics);
        // Ingest and the stream work in the background, so each starts before the next part is set up.
        Ingest ingest = feeds == null
                ? null
                : lifetime.add(new Ingest(feeds.feeds(), feeds.settings(), kafka.cluster, kafka.admin, meters));
        if (ingest != null) {
            http.serve(Ingest.ROLE, ingest);
            ingest.start();
        }
        Running running =
                forecasting == null ? null : prepareForecaster(kafka, folder, forecasting, receivers, url, http);
        if (running != null) {
            running.forecaster.startRefitting();
        }
        if (!mode.once) {
            new JvmMemoryMetrics().bindTo(meters);
            lifetime.add(http).start(kafka.admin, meters);
            LOG.info(
                    "{} {}",
                    running == null ? "Ingest's /health and /prometheus are at" : "The page and the API are at",
                    url);
        }
        if (running != null && !mode.once) {
            running.forecaster.start();
        }
        RegionPatterns wanted =
                feeds == null ? RegionPatterns.ALL : feeds.settings().regions();
        int exitCode = ingest == null ? ExitCode.OK : awaitFirstRound(ingest, wanted, running);
        if (!mode.once) {
            if (ingest == null && running != null) {
                checkRegionsOfResults(running);
            }
            return lifetime.awaitSignal();
        }
        if (running != null) {
            List<Estimate> estimates =
                    running.catchUp.await(running.forecaster, new Progress(console, "records refitted")::report);
            if (ingest == null) {
                checkRegions(estimates.stream().map(Estimate::getRegion).toList(), running);
            }
            running.forecaster
                    .waitingForUpgrade()
                    .forEach((topic, count) ->
                            console.warning(count + " records of " + topic + " wait for a later release"));
            awaitDeliveries(running.deliveries);
            running.mirrors.awaitCaughtUp(console::warning);
            EstimatePrinter.print(
                    estimates.stream().filter(estimate -> wanted.test(estimate.getRegion())),
                    mode.format.get(),
                    console);
        }
        return exitCode;
    }

    /** The cluster to use: the one named, or an embedded broker that is started on a port. */
    Cluster connect(Path dataDir, Cluster named, @Nullable Integer embeddedPort) {
        if (embeddedPort == null) {
            return named;
        }
        Path folder = lifetime.add(new DataFolder(dataDir, "kafka")).path();
        String address =
                lifetime.add(EmbeddedBroker.onLoopback(folder, embeddedPort)).address();
        LOG.info("Kafka is at {}, with its data in {}", address, dataDir);
        return named.at(address);
    }

    private Running prepareForecaster(
            Kafka kafka, Path folder, Forecasting forecasting, List<Receiver> receivers, String url, HttpServer http) {
        ForecasterOptions options = forecasting.options;
        warnOfUnmatched(forecasting.regions);
        int threads = options.threads != null
                ? options.threads
                : Math.min(Runtime.getRuntime().availableProcessors(), kafka.cluster.partitions());
        StreamSettings settings = new StreamSettings(
                kafka.cluster, folder, threads, options.standbys, options.publicUrl(url), forecasting.regions);
        CatchUp catchUp = new CatchUp(kafka.cluster, kafka.admin);
        Forecaster forecaster = lifetime.add(new Forecaster(settings, kafka.admin, meters));
        forecaster.onFailure(() -> lifetime.fail(forecaster.failure()));
        Deliveries deliveries = lifetime.add(new Deliveries(
                receivers, options.forgottenReceivers, kafka.cluster, kafka.admin, forecaster.instanceId(), meters));
        receivers.forEach(receiver -> LOG.info("Alerts go to {}", receiver.name()));
        Mirrors mirrors = lifetime.add(
                new Mirrors(options.mirrors.settings(), kafka.cluster, kafka.admin, forecaster.instanceId(), meters));
        http.serve(Mirrors.ROLE, mirrors);
        ApiSettings api = options.api();
        if (!mode.once) {
            forecaster
                    .results()
                    .subscribe(new RegionGauges(forecaster.results(), api.metricsRegions(), meters, Clock.systemUTC()));
            http.serve(
                    ApiSettings.ROLE,
                    deliveries,
                    lifetime.add(new TransactionWatch(kafka.cluster, kafka.admin, meters)));
        }
        http.serve(ApiSettings.ROLE, forecaster, forecaster.results(), forecasting.regions, api, new UploadEstimator());
        http.allowOrigins(options.corsOrigins);
        return new Running(forecaster, deliveries, mirrors, catchUp);
    }

    /** A service keeps trying after a failure, and keeps serving what it has; a single round ends with it. */
    private int awaitFirstRound(Ingest ingest, RegionPatterns wanted, @Nullable Running running)
            throws InterruptedException {
        Ingest.Outcome outcome = ingest.awaitFirstRound();
        try {
            if (outcome.failed() == outcome.feeds()) {
                throw FeedReport.nothingRead();
            }
            FeedReport.checkRegions(wanted, outcome.regions(), console);
            checkRegions(outcome.regions(), running);
        } catch (UserError e) {
            if (mode.once) {
                throw e;
            }
            LOG.error("{}", e.getMessage());
        }
        return outcome.failed() == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private void checkRegions(List<String> regions, @Nullable Running running) {
        if (settingsToCheck != null) {
            FeedReport.checkSettings(settingsToCheck, regions, console);
        }
        if (running != null) {
            running.mirrors.checkRegions(regions, console::warning);
        }
    }

    /** A forecaster by itself knows the regions only from its results, so it waits until it has some, and is idle. */
    private void checkRegionsOfResults(Running running) {
        Forecaster forecaster = running.forecaster;
        while (forecaster.results().estimates().isEmpty()) {
            Pause.of(Duration.ofSeconds(1));
        }
        try {
            List<Estimate> estimates = running.catchUp.await(forecaster, (done, all) -> {});
            checkRegions(estimates.stream().map(Estimate::getRegion).toList(), running);
        } catch (RetriableException e) {
            LOG.warn("The settings' regions could not be checked: {}", e.getMessage());
        }
    }

    private void awaitDeliveries(Deliveries deliveries) {
        Instant deadline = Instant.now().plus(DELIVERY_WAIT);
        for (String group : deliveries.groups()) {
            long left = deliveries.countUndelivered(group);
            while (left > 0
                    && !deliveries.isFailing(group)
                    && !deliveries.isAwaitingUpgrade()
                    && Instant.now().isBefore(deadline)) {
                Pause.of(Duration.ofMillis(100));
                left = deliveries.countUndelivered(group);
            }
            if (left > 0) {
                console.warning(left + " alerts are not delivered yet (" + group + "); the next run sends them");
            }
        }
    }

    @Override
    public void close() {
        lifetime.close();
    }
}
