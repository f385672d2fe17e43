import { HttpErrorResponse, HttpRequest } from '@angular/common/http';
import { HttpTestingController, TestRequest } from '@angular/common/http/testing';
import { answer } from './respond';

/** A story about a store. Checks use `expect`, or throw. */
export interface Scenario {
  /**
   * Plays the server: acts on a request, and returns the body of the answer. To refuse it, throw an
   * `HttpErrorResponse`.
   */
  readonly server: (request: HttpRequest<unknown>) => unknown;
  /** What the user does, by name and in this order. Answers are tried before and after each. */
  readonly actions?: Record<string, () => unknown>;
  /** Must hold after every step. */
  readonly always?: () => void;
  /** Must hold once nothing is left to happen. It gets the requests that were made to fail. */
  readonly atRest?: (failed: readonly HttpRequest<unknown>[]) => void;
}

export interface Step {
  readonly words: string;
  readonly take: () => unknown;
}

interface Flight {
  readonly request: TestRequest;
  readonly name: string;
  readonly writes: boolean;
  /** Set once the server has acted. */
  deliver?: () => void;
}

/** One run of a scenario: says what can happen next. */
export class Schedule {
  readonly failed: HttpRequest<unknown>[] = [];

  private flights: Flight[] = [];
  /** Writes that the client has cancelled, which does not stop them reaching the server. */
  private strays: Flight[] = [];
  private sent = 0;
  private readonly actions: [string, () => unknown][];
  private serverIsNext = false;

  constructor(
    private readonly scenario: Scenario,
    private readonly backend: HttpTestingController,
    private readonly faults: { failures: boolean; lostAnswers: boolean },
  ) {
    this.actions = Object.entries(scenario.actions ?? {});
  }

  next(): Step[] {
    for (const request of this.backend.match(() => true)) {
      const { method, urlWithParams } = request.request;
      const name = `${method} ${urlWithParams} (request ${++this.sent})`;
      this.flights.push({ request, name, writes: method !== 'GET' });
    }
    this.strays.push(
      ...this.flights.filter(
        ({ request, writes, deliver }) => request.cancelled && writes && !deliver,
      ),
    );
    this.flights = this.flights.filter(({ request }) => !request.cancelled);

    // The client cannot tell when a request reached the server, only in what order. So an early
    // arrival is tried just before another arrival, and only where one of the two is a write.
    const underway = this.flights.filter((flight) => !flight.deliver);
    const rivals = [...underway, ...this.strays];
    const arrivals = underway.flatMap((flight) => {
      const matters = rivals.some((other) => other !== flight && (other.writes || flight.writes));
      return matters ? [this.answer(flight), this.arrive(flight)] : [this.answer(flight)];
    });
    const { serverIsNext } = this;
    this.serverIsNext = false;
    const steps = serverIsNext ? arrivals : [...this.act(), ...arrivals, ...this.endings()];
    return [...steps, ...this.stray(!steps.length)];
  }

  private stray(isLastChance: boolean): Step[] {
    const steps = this.strays.map((flight): Step => ({
      words: `${flight.name} was cancelled, but reaches the server`,
      take: () => {
        this.strays = this.strays.filter((other) => other !== flight);
        this.serve(flight);
      },
    }));
    const never = { words: 'no other cancelled write arrives', take: () => (this.strays = []) };
    return steps.length && isLastChance ? [...steps, never] : steps;
  }

  private act(): Step[] {
    return this.actions.slice(0, 1).map(([words, action]) => ({
      words,
      take: () => this.actions.shift() && action(),
    }));
  }

  private answer(flight: Flight): Step {
    return { words: `${flight.name} is answered`, take: () => this.serve(flight)() };
  }

  private arrive(flight: Flight): Step {
    return {
      words: `${flight.name} reaches the server, but its answer is slow`,
      take: () => {
        flight.deliver = this.serve(flight);
        this.serverIsNext = true;
      },
    };
  }

  private endings(): Step[] {
    const { failures, lostAnswers } = this.faults;
    return this.flights.flatMap((flight) => {
      const { name, deliver, writes } = flight;
      const steps: Step[] = [];
      if (deliver) {
        steps.push({ words: `the slow answer to ${name} arrives`, take: deliver });
      } else if (failures) {
        steps.push({ words: `${name} fails with a 500`, take: () => this.fail(flight, 500) });
      }
      if (lostAnswers && writes) {
        steps.push({
          words: `${name} is carried out, but its answer is lost`,
          take: () => {
            if (!deliver) this.serve(flight);
            this.fail(flight, 0);
          },
        });
      }
      return steps;
    });
  }

  /** Lets the server act, and returns the way to deliver its answer. */
  private serve(flight: Flight): () => void {
    try {
      const body = structuredClone(this.scenario.server(flight.request.request));
      return () => this.end(flight, body, 200);
    } catch (refusal) {
      if (!(refusal instanceof HttpErrorResponse)) throw refusal;
      return () => this.end(flight, refusal.error, refusal.status);
    }
  }

  private fail(flight: Flight, status: number): void {
    this.failed.push(flight.request.request);
    this.end(flight, null, status);
  }

  private end(flight: Flight, body: unknown, status: number): void {
    this.flights = this.flights.filter((other) => other !== flight);
    answer(flight.request, body, { status });
  }
}
