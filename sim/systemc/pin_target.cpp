#include "uwram/systemc/pin_target.hpp"

namespace uwram::systemc {

using sc_core::sc_time;
using sc_core::sc_time_stamp;

struct PinDriver::Job {
  Command command;
  sc_time arrival;
  Response response;
  sc_core::sc_event done;
};

PinDriver::PinDriver(const sc_core::sc_module_name& name, unsigned width, unsigned log_capacity,
                     const sc_time& period)
    : Target(name, width, log_capacity, period) {
  SC_THREAD(run);
}

Response PinDriver::execute(const Command& command, sc_time& delay) {
  if (delay != sc_core::SC_ZERO_TIME) sc_core::wait(delay);
  delay = sc_core::SC_ZERO_TIME;

  const auto job = std::make_shared<Job>();
  job->command = command;
  job->arrival = sc_time_stamp();
  waiting_.push_back(job);
  arrived_.notify();
  sc_core::wait(job->done);
  return job->response;
}

void PinDriver::run() {
  m_tready_.write(true);
  wait_for_edge();
  pulse();
  aresetn_.write(true);

  while (true) {
    // A machine that is not ready is still zeroing its memory, and needs the clock for that.
    if (waiting_.empty() && running_.empty() && s_tready_.read()) wait(arrived_);
    wait_for_edge();

    // No output depends combinationally on an input, so the outputs already show what this edge
    // will do. What arrives at this very time is left out, whichever process happened to run first.
    const bool offer = !waiting_.empty() && waiting_.front()->arrival < sc_time_stamp();
    s_tvalid_.write(offer);
    if (offer) put(waiting_.front()->command);
    if (m_tvalid_.read()) {
      const auto job = running_.at(0);
      running_.pop_front();
      job->response = get();
      job->done.notify();
    }
    if (offer && s_tready_.read()) {
      running_.push_back(waiting_.front());
      waiting_.pop_front();
    }
    pulse();
  }
}

void PinDriver::wait_for_edge() { wait(time_of(edge_after(sc_time_stamp())) - sc_time_stamp()); }

void PinDriver::pulse() {
  wait(sc_core::SC_ZERO_TIME);  // The inputs settle first.
  aclk_.write(true);
  wait(sc_time::from_value(period().value() / 2));
  aclk_.write(false);
}

}  // namespace uwram::systemc
