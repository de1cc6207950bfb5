export const INSTALL_MPI =
  'To install MPI: "apt install mpich" or "apt install openmpi-bin" on Debian and Ubuntu, "dnf install mpich" and "module load mpi" on Fedora, "brew install open-mpi" on macOS.';

export const INSTALL_KOFFI =
  'MPI needs the package koffi, which is missing here. Run "npm install koffi" where twinlab is installed.';
