package io.epistream.cli.serve;

import io.epistream.cli.options.Converters;
import io.epistream.cli.options.UsageError;
import io.epistream.cli.serve.internal.MirrorOptions;
import io.epistream.schemas.RegionPatterns;
import io.epistream.schemas.UserError;
import io.epistream.service.delivery.Receiver;
import io.epistream.service.http.ApiSettings;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that runs a forecaster. */
final class ForecasterOptions {
    @Option(
            names = "--webhook",
            paramLabel = "[NAME=]URL",
            showDefaultValue = Visibility.NEVER,
            description =
                    "Post each alert there as JSON. A name keeps its undelivered alerts when the URL changes. Repeatable.")
    List<String> webhooks = new ArrayList<>();

    @Option(
            names = "--webhook-secret",
            paramLabel = "TEXT",
            showDefaultValue = Visibility.NEVER,
            description = "Sign webhooks with HMAC-SHA256. Best set as a variable.")
    @Nullable
    String webhookSecret;

    @Option(
            names = "--webhook-header",
            paramLabel = "[NAME=]HEADER",
            showDefaultValue = Visibility.NEVER,
            description = "Add 'Header: value' to every webhook, or to the one named. Repeatable.")
    List<String> webhookHeaders = new ArrayList<>();

    @Option(
            names = "--forget-receiver",
            paramLabel = "NAME",
            showDefaultValue = Visibility.NEVER,
            description = "Drop the undelivered alerts of a receiver that has been removed. Repeatable.")
    List<String> forgottenReceivers = new ArrayList<>();

    @Option(
            names = "--slack",
            paramLabel = "[NAME=]URL",
            showDefaultValue = Visibility.NEVER,
            description = "Post alerts to a Slack incoming webhook. Repeatable.")
    List<String> slack = new ArrayList<>();

    @Option(
            names = "--teams",
            paramLabel = "[NAME=]URL",
            showDefaultValue = Visibility.NEVER,
            description = "Post alerts to a Workflows webhook of Microsoft Teams, as Adaptive Cards. Repeatable.")
    List<String> teams = new ArrayList<>();

    @Option(
            names = "--email",
            paramLabel = "[NAME=]ADDRESS",
            showDefaultValue = Visibility.NEVER,
            description = "Send alerts to this mailbox, through the server in --smtp. Repeatable.")
    List<String> emails = new ArrayList<>();

    @Option(
            names = "--smtp",
            paramLabel = "URL",
            showDefaultValue = Visibility.NEVER,
            description =
                    "The mail server: smtp://USER:PASSWORD@HOST:587 for STARTTLS, or smtps://USER:PASSWORD@HOST:465."
                            + " A login is sent only over TLS, unless the URL ends in ?starttls=optional or ?starttls=off. Best set as a variable.")
    @Nullable
    String smtp;

    @Option(
            names = "--email-from",
            paramLabel = "ADDRESS",
            showDefaultValue = Visibility.NEVER,
            description =
                    "The sender of e-mail. Default: the login in --smtp if it is an address, or else epistream at the"
                            + " domain of the mailbox.")
    @Nullable
    String emailFrom;

    @Option(
            names = "--public-url",
            paramLabel = "URL",
            description =
                    "Where people reach the web page, for the links in alerts and behind a proxy. Default: this host and port.")
    @Nullable
    String publicUrl;

    @Option(
            names = "--token",
            paramLabel = "TEXT",
            showDefaultValue = Visibility.NEVER,
            description = "Ask for this bearer token on the API and the metrics. Best set as a variable.")
    @Nullable
    String token;

    @Option(
            names = "--cors-origin",
            paramLabel = "URL",
            split = ",",
            showDefaultValue = Visibility.NEVER,
            description = "Let pages from these origins call the API; * for any.")
    List<String> corsOrigins = new ArrayList<>();

    @Option(
            names = "--metrics-regions",
            paramLabel = "ID",
            split = ",",
            defaultValue = "*",
            description = "The regions that get Prometheus gauges, six each.")
    List<String> metricsRegions = new ArrayList<>();

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "Stream threads. Default: one a core, up to the partitions.")
    @Nullable
    Integer threads;

    @Option(
            names = "--standbys",
            paramLabel = "N",
            converter = Converters.NotNegative.class,
            description = "Copies of each partition's state on other forecasters, for a quicker takeover.")
    int standbys;

    @Mixin
    MirrorOptions mirrors = new MirrorOptions();

    List<Receiver> receivers() {
        try {
            List<Receiver> receivers = Stream.of(
                            webhooks.stream().map(url -> Receiver.webhook(url, webhookSecret, webhookHeaders)),
                            slack.stream().map(Receiver::slack),
                            teams.stream().map(Receiver::teams),
                            emails.stream().map(this::email))
                    .flatMap(Function.identity())
                    .toList();
            Receiver.checkTogether(receivers, webhookHeaders);
            return receivers;
        } catch (UserError e) {
            throw new UsageError(e);
        }
    }

    private Receiver email(String address) {
        if (smtp == null) {
            throw new UserError("--email needs a mail server; name it with --smtp or EPISTREAM_SMTP");
        }
        return Receiver.email(address, smtp, emailFrom);
    }

    /** Leaves every receiver, and what is owed to it, out of this run. */
    void dropReceivers() {
        Stream.of(webhooks, webhookHeaders, slack, teams, emails, forgottenReceivers)
                .forEach(List::clear);
    }

    /** Where people reach the page: the address given, or else the service's own. */
    String publicUrl(String own) {
        if (publicUrl == null) {
            return own;
        }
        try {
            return new URI(publicUrl).toString();
        } catch (URISyntaxException e) {
            throw new UsageError("--public-url is not a URL: " + e.getReason());
        }
    }

    ApiSettings api() {
        return new ApiSettings(token == null || token.isEmpty() ? null : token, new RegionPatterns(metricsRegions));
    }
}
