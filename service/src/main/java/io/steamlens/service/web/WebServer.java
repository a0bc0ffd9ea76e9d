package io.steamlens.service.web;

import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.steamlens.analytics.config.Values;
import io.steamlens.dashboards.page.PageFiles;
import io.steamlens.ingest.BadInputException;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.plantfile.WebOptions;
import io.steamlens.service.run.LivePlant;
import io.steamlens.service.run.Monitor;
import io.steamlens.service.store.StoreException;
import java.nio.file.Path;
import java.util.Map;

/** The routes. openapi.json describes them. */
public final class WebServer implements AutoCloseable {
    private final Site server;
    private final WebOptions options;
    private final LoginThrottle throttle = new LoginThrottle();
    private final LivePlant live;
    private volatile Guard guard;
    private volatile Views views;

    /** What is made once for each plant file. */
    private record Views(Monitor monitor, PlantJson structure, StateJson state, SeriesJson series) {
        static Views of(LivePlant live) {
            Monitor monitor = live.monitor();
            Map<String, Displayed> signals = Displayed.allOf(monitor);
            return new Views(
                    monitor,
                    new PlantJson(monitor, signals),
                    new StateJson(live, monitor, signals),
                    new SeriesJson(live.store().archive(), signals));
        }
    }

    /** The folder is what paths in the plant file are relative to. */
    public WebServer(LivePlant plant, WebOptions options, Path folder, int port) {
        this.options = options;
        live = plant;
        guard = new Guard(options, folder, throttle);
        views = Views.of(plant);
        plant.follow(next -> follow(next, folder));
        Vitals vitals = new Vitals(plant::metrics, plant::healthy, plant::ready);
        server = new Site(options, folder, port, request -> guard.check(request), vitals, config -> {
            api(config);
            config.routes.get("/", request -> file(request, "index.html"));
            config.routes.get("/{file}", request -> file(request, request.pathParam("file")));
            config.routes.exception(BadInputException.class, (failure, request) -> Site.refuse(request, 422, failure));
            config.routes.exception(StoreException.class, (failure, request) -> Site.refuse(request, 503, failure));
        });
    }

    /** Users and names follow a reload. The socket cannot. */
    private Runnable follow(PlantFile next, Path folder) {
        WebOptions web = next.web();
        if (!web.address().equals(options.address())
                || web.port() != options.port()
                || !web.tls().map(WebOptions.Tls::keystore).equals(options.tls().map(WebOptions.Tls::keystore))) {
            throw new BadInputException(next.path()
                    + ": a change to address, port or tls under web needs a restart. Put it back, or restart.");
        }
        Guard prepared = new Guard(web, folder, throttle);
        return () -> guard = prepared;
    }

    private Views views() {
        Views present = views;
        if (!present.monitor.equals(live.monitor())) {
            present = Views.of(live);
            views = present;
        }
        return present;
    }

    private void api(JavalinConfig config) {
        AlertsJson alerts = new AlertsJson(live.store().alerts());
        config.routes.get(
                "/api/plant",
                request -> request.json(views().structure
                        .plant()
                        .put("user", Guard.user(request).orElse(null))
                        .put("role", Values.word(guard.role(request)))));
        config.routes.get("/api/state", request -> request.json(views().state.state()));
        config.routes.get(
                "/api/details",
                request -> request.json(
                        views().state.details(new Query(request).all("asset", 1).get(0))));
        config.routes.get("/api/service", request -> request.json(views().state.service()));
        config.routes.get("/api/series", request -> request.json(views().series.trends(new Query(request))));
        config.routes.get("/api/series.csv", request -> views().series.csv(request));
        config.routes.get(
                "/api/averages", request -> request.json(views().series.averages(new Query(request))));
        config.routes.get("/api/alerts", request -> request.json(alerts.history(new Query(request))));
        config.routes.post("/api/alerts/{id}/{action}", request -> request.json(alerts.act(request)));
        CalibrationJson calibration = new CalibrationJson(live);
        config.routes.get("/api/evidence", request -> request.json(calibration.evidence(new Query(request))));
        config.routes.post("/api/calibration/{action}", request -> request.json(calibration.act(request)));
        config.routes.get(
                "/api/process",
                request -> request.json(views().structure
                        .process(new Query(request).all("area", 1).get(0))));
        config.routes.post("/api/reload", request -> {
            live.reload();
            Site.verdict(request, true);
        });
    }

    /** Throws a {@link BadInputException} if the passwords or the certificate would keep it from starting. */
    public static void probe(WebOptions options, Path folder) {
        var unusedGuard = new Guard(options, folder, new LoginThrottle());
        var unusedTls = Site.tls(options, folder);
    }

    private static void file(Context request, String name) {
        request.result(PageFiles.open(name).orElseThrow(() -> new NotFoundResponse("There is no such page.")))
                .contentType(PageFiles.typeOf(name).orElseThrow());
    }

    public String address() {
        return server.address();
    }

    @Override
    public void close() {
        server.close();
    }
}
